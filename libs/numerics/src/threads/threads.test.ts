import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { asColumn, expectClose, plainProduct, randomMatrix } from '../__tests__/harness';
import { factorLu, invert, matrixOf, matrixRow, multiply, multiplyVectors } from '../index';
import { productTasks, reservePacking } from '../simd/block-product';
import { createWorkspace, Layout } from '../simd/workspace';
import { Crew, threadsFor } from './crew';
import { HELPER_SOURCE } from './helper-source';
import { SLOTS } from './task-board';
import { runTasks } from './tasks';

const setting = process.env.TRAMA_THREADS ?? '';
afterEach(() => {
  process.env.TRAMA_THREADS = setting;
  jest.restoreAllMocks();
});

const bitsOf = ({ buffer, byteOffset, byteLength }: Float64Array) =>
  Buffer.from(buffer, byteOffset, byteLength);

describe('large jobs', () => {
  const size = 701;
  const matrix = randomMatrix(size, size, 1);
  const b = matrixRow(matrix, 0);
  const vectors = Array.from({ length: 210 }, (_, k) => matrixRow(matrix, k));

  test.each([
    ['an inverse', () => invert(matrix).values],
    ['a solve for many columns', () => factorLu(matrix).solveMatrix(matrix).values],
    ['a product', () => multiply(matrix, matrix).values],
    [
      'products with many vectors',
      () => matrixOf(multiplyVectors(matrix, vectors, { transposed: true })).values,
    ],
  ])('%s has the same bits on any number of threads', (_, job) => {
    const [alone, ...shared] = ['1', '2', '3'].map((threads) => {
      process.env.TRAMA_THREADS = threads;
      return bitsOf(job());
    });
    expect(shared.map((bits) => bits.equals(alone))).toEqual([true, true]);
  });

  test('factors that stay in their workspace serve a solve that interrupts their inverse', () => {
    process.env.TRAMA_THREADS = '2';
    const factors = factorLu(matrix);
    let x: Float64Array | undefined;
    const inverse = factors.inverse({ onProgress: () => (x ??= factors.solveMatrix(asColumn(b)).values) });
    expectClose(plainProduct(matrix, asColumn(x)).values, b, 1e-9);
    expectClose(factors.solve(b), x, 1e-9);
    const copy = { ...matrix, values: matrix.values.slice() };
    expect(invert(copy, { overwrite: true }).values === copy.values).toBe(true);
    expect(bitsOf(copy.values).equals(bitsOf(inverse.values))).toBe(true);
  });

  test('TRAMA_THREADS caps the threads, and must be a count', () => {
    process.env.TRAMA_THREADS = '3';
    expect([threadsFor(1e10), threadsFor(1e3)]).toEqual([3, 1]);
    process.env.TRAMA_THREADS = 'all';
    expect(() => threadsFor(1e10)).toThrow('TRAMA_THREADS is "all"');
  });
});

describe('helpers', () => {
  const SIDE = 128;

  /** Squares a matrix of ones in four tasks, of which the caller leaves some to the helper. Gives the diagonal's values. */
  function squareOnes(crew: Crew, leftToHelper = 0): number[] {
    const layout = new Layout(2);
    const room = reservePacking(layout, SIDE, SIDE);
    const [ones, target] = [0, 1].map(() => layout.reserveBlock(SIDE, SIDE));
    const space = { ...createWorkspace(layout.cells, { shared: true }), room };
    space.cells.fill(1, ones.start, target.start);
    const counters = new Int32Array(space.memory.buffer, 8 * room.board);
    const tasks = productTasks(space, [target, ones, ones], { height: SIDE, depth: SIDE, width: SIDE }, 1);
    const meanwhile = () => {
      while (Atomics.load(counters, SLOTS.untaken) > 4 - leftToHelper)
        Atomics.wait(counters, SLOTS.failed, 0, 5);
    };
    runTasks(space, 'addProduct', tasks, { crew, meanwhile });
    return [
      ...new Set(
        Array.from({ length: SIDE }, (_, row) => space.cells[target.start + row * target.stride + row]),
      ),
    ];
  }

  test('a helper can do every task, in one memory after another', () => {
    const crew = new Crew();
    expect([squareOnes(crew, 4), squareOnes(crew, 4)]).toEqual([[SIDE], [SIDE]]);
    crew.dismiss();
  });

  test('the caller does the tasks of a helper that fails to start, and warns', async () => {
    const crew = new Crew('throw new Error("no room")');
    const warning = new Promise((resolve) => jest.spyOn(process, 'emitWarning').mockImplementation(resolve));
    expect(squareOnes(crew)).toEqual([SIDE]);
    expect(await warning).toMatch(/without one of their threads.*no room/);
    expect(squareOnes(crew)).toEqual([SIDE]);
  });

  test.each([
    ['throws', 'throw new Error();'],
    ['dies', 'process.exit();'],
  ])('a helper that %s in a task fails the job, and later jobs go on without it', (_, fault) => {
    const crew = new Crew(HELPER_SOURCE.replace('try {', `try { ${fault}`), 0.2);
    expect(() => squareOnes(crew, 1)).toThrow(/stopped in the middle/);
    expect(squareOnes(crew)).toEqual([SIDE]);
  });
});
