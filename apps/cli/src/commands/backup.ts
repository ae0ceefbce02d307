import type { Command } from 'commander';
import type { Shell } from '../shell';

export function addBackup(_program: Command, _shell: Shell): void {}
