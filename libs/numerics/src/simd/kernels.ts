import { setFlagsFromString } from 'node:v8';
import { KERNELS_BASE64, SHARED_KERNELS_BASE64 } from '../generated/kernels';

/** The kernels that make whole tasks. Each takes the address of its thread's scratch room first. */
export const TASK_KERNELS = ['addProduct', 'addPackedProduct', 'solveLower', 'solveUpper'] as const;
export type TaskKernel = (typeof TASK_KERNELS)[number];

/** The functions of `libs/numerics/assembly`, documented there. Addresses, strides and steps are in bytes. */
export interface Kernels extends Record<TaskKernel, (scratch: number, ...args: number[]) => void> {
  dotRows(target: number, step: number, rows: number, stride: number, vector: number, width: number): void;
  addRows(target: number, rows: number, stride: number, weights: number, step: number, width: number): void;
  substitute(spare: number, factors: number, stride: number, x: number, size: number): void;
  substituteTransposed(spare: number, factors: number, stride: number, x: number, size: number): void;
  largestMagnitude(row: number, width: number): number;
  addMagnitudes(target: number, row: number, weight: number, width: number): void;
  divideRow(target: number, divisor: number, width: number): void;
  swapRows(first: number, second: number, width: number): void;
  findPivot(top: number, stride: number, height: number): number;
  eliminateBelow(pivot: number, stride: number, height: number, width: number): number;
}

export interface Memory {
  readonly buffer: ArrayBufferLike;
}

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number; shared: boolean }) => Memory;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE_BYTES = 65_536;
const modules = new Map<boolean, object>();

/** The compiled kernels, for memory that threads share or for private memory. */
export function kernelModule(shared: boolean): object {
  let compiled = modules.get(shared);
  if (!compiled) {
    // Fused multiply-add is part of relaxed SIMD. Node 20 has it behind a flag that only lets such modules compile.
    if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
    compiled = new WebAssembly.Module(Buffer.from(shared ? SHARED_KERNELS_BASE64 : KERNELS_BASE64, 'base64'));
    modules.set(shared, compiled);
  }
  return compiled;
}

/** The kernels over a new, zeroed memory, which is freed when nothing refers to it. */
export function instantiateKernels(bytes: number, shared: boolean): { kernels: Kernels; memory: Memory } {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  return { kernels: new WebAssembly.Instance(kernelModule(shared), { env: { memory } }).exports, memory };
}
