// The matrix is read once however many vectors there are: in place if the kernels can reach it, and otherwise
// through a workspace, four rows at a time.
import { checkLength, checkShape } from './checks';
import { combineRows } from './combine-rows';
import type { Matrix } from './matrix';
import { residenceOf } from './simd/resident';
import {
  addressOf,
  type Block,
  CELL_BYTES,
  Layout,
  subBlock,
  TILE,
  withWorkspace,
  type Workspace,
} from './simd/workspace';

/** From this many vectors on, the tiles of a matrix product repay the packing that they need. */
const FEWEST_VECTORS_FOR_TILES = 16;

/** matrix · vector */
export function multiplyVector(matrix: Matrix, vector: Float64Array): Float64Array {
  return multiplyVectors(matrix, [vector])[0];
}

/** matrix' · vector */
export function multiplyTransposedVector(matrix: Matrix, vector: Float64Array): Float64Array {
  return multiplyVectors(matrix, [vector], { transposed: true })[0];
}

/** The product of the matrix, or its transpose, with each vector. */
export function multiplyVectors(
  matrix: Matrix,
  vectors: readonly Float64Array[],
  { transposed = false } = {},
): Float64Array[] {
  checkShape(matrix);
  const { rows, columns } = matrix;
  const [inputLength, outputLength] = transposed ? [rows, columns] : [columns, rows];
  for (const vector of vectors) checkLength(vector, inputLength);
  if (transposed && vectors.length >= FEWEST_VECTORS_FOR_TILES) return combineRows(matrix, vectors);

  const planIn = (layout: Layout): Pass => ({
    strip: layout.reserveBlock(TILE, columns),
    inputs: layout.reserveBlock(vectors.length, inputLength),
    outputs: layout.reserveBlock(vectors.length, outputLength),
    count: vectors.length,
    columns,
    transposed,
  });
  const run = (workspace: Workspace, pass: Pass, residentStart?: number): Float64Array[] => {
    const { cells } = workspace;
    vectors.forEach((vector, k) => cells.set(vector, subBlock(pass.inputs, k, 0).start));
    const done = residentStart === undefined ? 0 : readInPlace(workspace, residentStart, rows, pass);
    streamRows(workspace, matrix, done, pass);
    return vectors.map((_, k) => {
      const { start } = subBlock(pass.outputs, k, 0);
      return cells.slice(start, start + outputLength);
    });
  };

  const residence = residenceOf(matrix.values);
  if (residence) {
    const { workspace, layout, start } = residence;
    const pass = planIn(layout);
    if (layout.cells <= workspace.cells.length) {
      workspace.cells.fill(0, pass.strip.start, layout.cells);
      return run(workspace, pass, start);
    }
  }
  const layout = new Layout();
  const pass = planIn(layout);
  return withWorkspace(layout, (workspace) => run(workspace, pass));
}

interface Pass {
  readonly strip: Block;
  /** One vector a row, `count` of them. */
  readonly inputs: Block;
  readonly outputs: Block;
  readonly count: number;
  readonly columns: number;
  readonly transposed: boolean;
}

/**
 * Takes one row from each quarter of the matrix at a time: four unbroken streams are what the processor fetches
 * fastest. Returns the number of rows done, which leaves up to three.
 */
function readInPlace(workspace: Workspace, start: number, rows: number, pass: Pass): number {
  const quarter = Math.floor(rows / TILE);
  const stride = quarter * pass.columns;
  for (let top = 0; top < quarter; top++) {
    multiplyStrip(workspace, { start: start + top * pass.columns, stride }, top, quarter, pass);
  }
  return quarter * TILE;
}

function streamRows(workspace: Workspace, matrix: Matrix, first: number, pass: Pass): void {
  const { cells } = workspace;
  const { rows, columns, values } = matrix;
  const strip = { start: pass.strip.start, stride: columns };
  for (let top = first; top < rows; top += TILE) {
    const part = values.subarray(top * columns, (top + TILE) * columns);
    cells.set(part, strip.start);
    if (top + TILE > rows) cells.fill(0, strip.start + part.length, strip.start + TILE * columns);
    multiplyStrip(workspace, strip, top, 1, pass);
  }
}

/** The strip holds rows `top`, `top + gap` and so on. */
function multiplyStrip({ kernels }: Workspace, strip: Block, top: number, gap: number, pass: Pass): void {
  const { inputs, outputs, count, columns, transposed } = pass;
  const rows = addressOf(strip);
  const stride = strip.stride * CELL_BYTES;
  const step = gap * CELL_BYTES;
  for (let k = 0; k < count; k++) {
    if (transposed)
      kernels.addRows(addressOf(outputs, k), rows, stride, addressOf(inputs, k, top), step, columns);
    else kernels.dotRows(addressOf(outputs, k, top), step, rows, stride, addressOf(inputs, k), columns);
  }
}
