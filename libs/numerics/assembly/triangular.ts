// Solves with LU factors. Addresses and strides are in bytes; counts are in cells and are multiples of 4.
// L is the part of `factors` under the diagonal, with ones on it, and U is the diagonal and the part above it.
import { divideRow, subtractRow } from './elimination';
import { addProduct } from './product';
import { addRows, dotRows } from './vector-product';

/** right ← L⁻¹ right. Halving the problem leaves nearly all the arithmetic to matrix products. */
export function solveLower(
  scratch: usize,
  factors: usize,
  stride: usize,
  right: usize,
  rightStride: usize,
  size: usize,
  width: usize,
): void {
  if (size === 4) {
    for (let i: usize = 1; i < 4; i++) {
      for (let k: usize = 0; k < i; k++) {
        subtractRow(right + i * rightStride, right + k * rightStride, cellAt(factors, stride, i, k), width);
      }
    }
    return;
  }
  const half = halfOf(size);
  const corner = factors + half * stride;
  const bottom = right + half * rightStride;
  solveLower(scratch, factors, stride, right, rightStride, half, width);
  addProduct(scratch, bottom, rightStride, corner, stride, right, rightStride, size - half, half, width, -1);
  solveLower(scratch, corner + half * 8, stride, bottom, rightStride, size - half, width);
}

/** right ← U⁻¹ right */
export function solveUpper(
  scratch: usize,
  factors: usize,
  stride: usize,
  right: usize,
  rightStride: usize,
  size: usize,
  width: usize,
): void {
  if (size === 4) {
    for (let i: usize = 4; i-- > 0;) {
      for (let k = i + 1; k < 4; k++) {
        subtractRow(right + i * rightStride, right + k * rightStride, cellAt(factors, stride, i, k), width);
      }
      divideRow(right + i * rightStride, cellAt(factors, stride, i, i), width);
    }
    return;
  }
  const half = halfOf(size);
  const corner = factors + half * 8;
  const bottom = right + half * rightStride;
  solveUpper(scratch, corner + half * stride, stride, bottom, rightStride, size - half, width);
  addProduct(scratch, right, rightStride, corner, stride, bottom, rightStride, half, size - half, width, -1);
  solveUpper(scratch, factors, stride, right, rightStride, half, width);
}

/** x ← U⁻¹ L⁻¹ x, four rows at a time. `spare` has room for four cells. */
export function substitute(spare: usize, factors: usize, stride: usize, x: usize, size: usize): void {
  for (let top: usize = 0; top < size; top += 4) {
    dotRows(spare, 8, factors + top * stride, stride, x, top);
    for (let i = top; i < top + 4; i++) {
      let value = load<f64>(x + i * 8) - load<f64>(spare + (i - top) * 8);
      for (let k = top; k < i; k++) value -= cellAt(factors, stride, i, k) * load<f64>(x + k * 8);
      store<f64>(x + i * 8, value);
    }
  }
  for (let end = size; end > 0; end -= 4) {
    const top = end - 4;
    dotRows(spare, 8, factors + top * stride + end * 8, stride, x + end * 8, size - end);
    for (let i = end; i-- > top;) {
      let value = load<f64>(x + i * 8) - load<f64>(spare + (i - top) * 8);
      for (let k = i + 1; k < end; k++) value -= cellAt(factors, stride, i, k) * load<f64>(x + k * 8);
      store<f64>(x + i * 8, value / cellAt(factors, stride, i, i));
    }
  }
}

/** x ← L'⁻¹ U'⁻¹ x, four rows at a time. `spare` has room for four cells. */
export function substituteTransposed(
  spare: usize,
  factors: usize,
  stride: usize,
  x: usize,
  size: usize,
): void {
  for (let top: usize = 0; top < size; top += 4) {
    const end = top + 4;
    for (let i = top; i < end; i++) {
      let value = load<f64>(x + i * 8);
      for (let k = top; k < i; k++) value -= cellAt(factors, stride, k, i) * load<f64>(x + k * 8);
      value /= cellAt(factors, stride, i, i);
      store<f64>(x + i * 8, value);
      store<f64>(spare + (i - top) * 8, -value);
    }
    addRows(x + end * 8, factors + top * stride + end * 8, stride, spare, 8, size - end);
  }
  for (let end = size; end > 0; end -= 4) {
    const top = end - 4;
    for (let i = end; i-- > top;) {
      let value = load<f64>(x + i * 8);
      for (let k = i + 1; k < end; k++) value -= cellAt(factors, stride, k, i) * load<f64>(x + k * 8);
      store<f64>(x + i * 8, value);
      store<f64>(spare + (i - top) * 8, -value);
    }
    addRows(x, factors + top * stride, stride, spare, 8, top);
  }
}

function cellAt(matrix: usize, stride: usize, row: usize, column: usize): f64 {
  return load<f64>(matrix + row * stride + column * 8);
}

/** Rounded up to whole tiles. */
function halfOf(size: usize): usize {
  return ((size + 4) / 8) * 4;
}
