import { setFlagsFromString } from 'node:v8';
import { FUSED_KERNELS_BASE64, KERNELS_BASE64 } from '../generated/kernels';

/** The functions of `libs/numerics/assembly`, documented there. Addresses and strides are in bytes. */
export interface Kernels {
  packRight(target: number, source: number, stride: number, depth: number, width: number): void;
  packLeft(target: number, source: number, stride: number, depth: number, sign: number): void;
  addStrip(target: number, stride: number, left: number, right: number, depth: number, width: number): void;
  dotRows(target: number, rows: number, stride: number, vector: number, width: number): void;
  addRows(target: number, rows: number, stride: number, weights: number, width: number): void;
  largestMagnitude(row: number, width: number): number;
  addMagnitudes(target: number, row: number, weight: number, width: number): void;
  subtractRow(target: number, source: number, factor: number, width: number): void;
  divideRow(target: number, divisor: number, width: number): void;
  swapRows(first: number, second: number, width: number): void;
  findPivot(top: number, stride: number, height: number): number;
  eliminateBelow(pivot: number, stride: number, height: number, width: number): void;
}

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
let compiled: object | undefined;

/** Fused multiply-add speeds products up, where the engine has relaxed SIMD. Only the last bits differ. */
function compileKernels(): object {
  const fused = Buffer.from(FUSED_KERNELS_BASE64, 'base64');
  // Node 20 has the final instructions too, behind a flag that only lets modules that use them compile.
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
  return new WebAssembly.Module(WebAssembly.validate(fused) ? fused : Buffer.from(KERNELS_BASE64, 'base64'));
}

/** The kernels over a new, zeroed memory, which is freed when nothing refers to it. */
export function instantiateKernels(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  compiled ??= compileKernels();
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  return { kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports, buffer: memory.buffer };
}
