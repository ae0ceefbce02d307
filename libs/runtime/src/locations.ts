import { filesUnder } from '@trama/files';
import type { FileLocation } from './jobs';

/** The file at a path, or every file below a folder, as a job takes them. */
export function locationsUnder(place: string): FileLocation[] {
  return filesUnder(place).map(({ path = place, name }) => ({ path, name }));
}
