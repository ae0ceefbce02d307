// Income flows between few pairs of groups, so most blocks are zero and cost nothing here.
import { addScaled, identity, invert, multiply, zeros, type Matrix } from '@trama/numerics';
import { identityLess, submatrix } from '../matrix/submatrix';

/** The positions in each block, which together cover 0 to n - 1. */
export type Partition = readonly (readonly number[])[];

/** Blocks by row and column. One that is absent is zero. Blocks are shared, so never change one. */
export type BlockMatrix = (Matrix | undefined)[][];

export function split(matrix: Matrix, rows: Partition, columns: Partition = rows): BlockMatrix {
  return rows.map((down) =>
    columns.map((across) => {
      const block = submatrix(matrix, down, across);
      return block.values.some((value) => value !== 0) ? block : undefined;
    }),
  );
}

export function join(blocks: BlockMatrix, rows: Partition, columns: Partition = rows): Matrix {
  const whole = zeros(rows.flat().length, columns.flat().length);
  rows.forEach((down, a) =>
    columns.forEach((across, b) => {
      const values = blocks[a][b]?.values;
      for (let i = 0, cell = 0; values && i < down.length; i++) {
        const start = down[i] * whole.columns;
        for (let j = 0; j < across.length; j++) whole.values[start + across[j]] = values[cell++];
      }
    }),
  );
  return whole;
}

/** Reads cells by their positions in the whole matrix. */
export function cellReader(
  blocks: BlockMatrix,
  partition: Partition,
): (row: number, column: number) => number {
  const places: [block: number, offset: number][] = [];
  partition.forEach((members, block) => members.forEach((at, offset) => (places[at] = [block, offset])));
  return (row, column) => {
    const [[a, i], [b, j]] = [places[row], places[column]];
    return blocks[a][b]?.values[i * partition[b].length + j] ?? 0;
  };
}

/** left + factor · right */
export function add(left: BlockMatrix, right: BlockMatrix, factor = 1): BlockMatrix {
  return left.map((blocks, a) =>
    blocks.map((block, b) => {
      const other = right[a][b];
      if (!other) return block;
      const total = block ? { ...block, values: block.values.slice() } : zeros(other.rows, other.columns);
      addScaled(total.values, factor, other.values);
      return total;
    }),
  );
}

export function product(left: BlockMatrix, right: BlockMatrix): BlockMatrix {
  return left.map((blocks) =>
    right[0].map((_, b) => {
      let total: Matrix | undefined;
      blocks.forEach((block, inner) => {
        const other = right[inner][b];
        if (!block || !other) return;
        const term = multiply(block, other);
        if (total) addScaled(total.values, 1, term.values);
        else total = term;
      });
      return total;
    }),
  );
}

export function isBlockDiagonal(blocks: BlockMatrix): boolean {
  return blocks.every((row, a) => row.every((block, b) => !block || a === b));
}

/** (I - blocks)^-1, one block at a time when only the diagonal is filled. */
export function inverseOfIdentityLess(blocks: BlockMatrix, partition: Partition): BlockMatrix {
  if (!isBlockDiagonal(blocks)) return split(invert(identityLess(join(blocks, partition))), partition);
  return blocks.map((row, a) =>
    row.map((block, b) => {
      if (a !== b) return undefined;
      return block ? invert(identityLess(block)) : identity(partition[a].length);
    }),
  );
}
