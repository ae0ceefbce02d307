// The matrix streams through the workspace four rows at a time, so it is read once however many vectors there are.
import { checkLength, checkShape } from './checks';
import { type Matrix, rowView } from './matrix';
import {
  addressOf,
  type Block,
  CELL_BYTES,
  Layout,
  padded,
  subBlock,
  TILE,
  withWorkspace,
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
  const strip = layout.reserveBlock(TILE, columns);
  const inputs = layout.reserveBlock(vectors.length, inputLength);
  const outputs = layout.reserveBlock(vectors.length, outputLength);

  return withWorkspace(layout, ({ kernels, cells }) => {
    const stripAddress = addressOf(strip);
    const stride = strip.stride * CELL_BYTES;
    const width = padded(columns);
    vectors.forEach((vector, k) => cells.set(vector, subBlock(inputs, k, 0).start));
    for (let top = 0; top < rows; top += TILE) {
      loadStrip(cells, strip, matrix, top);
      for (let k = 0; k < vectors.length; k++) {
        if (transposed)
          kernels.addRows(addressOf(outputs, k), stripAddress, stride, addressOf(inputs, k, top), width);
        else kernels.dotRows(addressOf(outputs, k, top), stripAddress, stride, addressOf(inputs, k), width);
      }
    }
    return vectors.map((_, k) =>
      cells.slice(subBlock(outputs, k, 0).start, subBlock(outputs, k, outputLength).start),
    );
  });
}

function loadStrip(cells: Float64Array, strip: Block, matrix: Matrix, top: number): void {
  for (let i = 0; i < TILE; i++) {
    const start = strip.start + i * strip.stride;
    if (top + i < matrix.rows) cells.set(rowView(matrix, top + i), start);
    else cells.fill(0, start, start + strip.stride);
  }
}
