// Raw 64-bit floats, which numpy reads with `fromfile` and writes with `tofile`.
import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { allocateCells } from '@trama/numerics';

export function writeNumbers(path: string, values: Float64Array): void {
  writeFileSync(path, values);
}

/** Reads into the same kind of array as the store does. */
export function readNumbers(path: string): Float64Array {
  const file = openSync(path, 'r');
  try {
    const values = allocateCells(fstatSync(file).size / Float64Array.BYTES_PER_ELEMENT);
    if (readSync(file, values) !== values.byteLength) throw new Error(`${path} was not read whole.`);
    return values;
  } finally {
    closeSync(file);
  }
}
