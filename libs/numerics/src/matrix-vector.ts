// The matrix streams through the workspace four rows at a time, so it is read once however many vectors there are.
import { checkLength, checkShape } from './checks';
import { type Matrix, rowView } from './matrix';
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
  const layout = new Layout();
  const width = columns + (columns % 2);
  const strip = { start: layout.reserve(TILE * width), stride: width };
  const inputs = layout.reserveBlock(vectors.length, inputLength);
  const outputs = layout.reserveBlock(vectors.length, outputLength);

  return withWorkspace(layout, (workspace) => {
    const { cells } = workspace;
    vectors.forEach((vector, k) => cells.set(vector, subBlock(inputs, k, 0).start));
    streamRows(workspace, matrix, { strip, inputs, outputs, count: vectors.length, transposed });
    return vectors.map((_, k) => {
      const { start } = subBlock(outputs, k, 0);
      return cells.slice(start, start + outputLength);
    });
  });
}

interface Pass {
  readonly strip: Block;
  /** One vector a row, `count` of them. */
  readonly inputs: Block;
  readonly outputs: Block;
  readonly count: number;
  readonly transposed: boolean;
}

function streamRows({ kernels, cells }: Workspace, matrix: Matrix, pass: Pass): void {
  const { strip, inputs, outputs, count, transposed } = pass;
  const rows = addressOf(strip);
  const width = strip.stride;
  const stride = width * CELL_BYTES;
  for (let top = 0; top < matrix.rows; top += TILE) {
    loadStrip(cells, strip, matrix, top);
    for (let k = 0; k < count; k++) {
      if (transposed) kernels.addRows(addressOf(outputs, k), rows, stride, addressOf(inputs, k, top), width);
      else kernels.dotRows(addressOf(outputs, k, top), rows, stride, addressOf(inputs, k), width);
    }
  }
}

function loadStrip(cells: Float64Array, strip: Block, matrix: Matrix, top: number): void {
  const { rows, columns, values } = matrix;
  if (strip.stride === columns && top + TILE <= rows) {
    // Nothing needs padding, and one long copy is faster than four.
    cells.set(values.subarray(top * columns, (top + TILE) * columns), strip.start);
    return;
  }
  for (let i = 0; i < TILE; i++) {
    const start = strip.start + i * strip.stride;
    if (top + i < rows) cells.set(rowView(matrix, top + i), start);
    else cells.fill(0, start, start + strip.stride);
  }
}
