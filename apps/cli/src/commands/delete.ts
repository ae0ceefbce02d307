import type { Command } from 'commander';
import type { Shell } from '../shell';

export function addDelete(_program: Command, _shell: Shell): void {}
