// Raw 64-bit floats, which numpy reads with `fromfile` and writes with `tofile`.
import { readFileSync, writeFileSync } from 'node:fs';

export function writeNumbers(path: string, values: Float64Array): void {
  writeFileSync(path, values);
}

export function readNumbers(path: string): Float64Array {
  const { buffer, byteOffset, byteLength } = readFileSync(path);
  return new Float64Array(buffer, byteOffset, byteLength / Float64Array.BYTES_PER_ELEMENT);
}
