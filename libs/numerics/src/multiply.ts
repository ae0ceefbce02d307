import { checkShape } from './checks';
import { type Matrix, rowView, transpose, zeros } from './matrix';
import { addPanelProduct, PANEL_DEPTH, PANEL_WIDTH, reserveStrip } from './simd/block-product';
import {
  type Block,
  createWorkspace,
  Layout,
  padded,
  subBlock,
  TILE,
  withWorkspace,
  type Workspace,
} from './simd/workspace';

export interface MultiplyOptions {
  readonly transposeLeft?: boolean;
  readonly transposeRight?: boolean;
}

/** The left operand passes through the workspace this many rows at a time, so its height has no limit. */
const BATCH_ROWS = 128;

interface Plan {
  readonly layout: Layout;
  /** The right operand is depth × width, once transposed if asked. */
  readonly depth: number;
  readonly width: number;
  readonly batchRows: number;
  readonly strip: number;
  readonly panels: number;
  readonly leftBatch: Block;
  readonly resultBatch: Block;
}

/** left · right, with either operand transposed first on request. */
export function multiply(left: Matrix, right: Matrix, options: MultiplyOptions = {}): Matrix {
  const { transposeLeft = false, transposeRight = false } = options;
  const operand = transposeLeft ? transpose(left) : left;
  const plan = planProduct(right, transposeRight, Math.min(operand.rows, BATCH_ROWS));
  return withWorkspace(plan.layout, (workspace) => {
    packPanels(workspace, plan, right, transposeRight);
    return multiplyPacked(workspace, plan, operand);
  });
}

/**
 * Returns `left => left · right`, for many products with one large matrix. It keeps a packed copy and no
 * reference to `right`, so the caller can let the original go. Drop the function to free the copy.
 */
export function repeatedMultiplier(
  right: Matrix,
  { transposeRight = false }: Pick<MultiplyOptions, 'transposeRight'> = {},
): (left: Matrix) => Matrix {
  const plan = planProduct(right, transposeRight, BATCH_ROWS);
  const workspace = createWorkspace(plan.layout.cells);
  packPanels(workspace, plan, right, transposeRight);
  return (left) => multiplyPacked(workspace, plan, left);
}

function planProduct(right: Matrix, transposeRight: boolean, batchRows: number): Plan {
  checkShape(right);
  const [depth, width] = transposeRight ? [right.columns, right.rows] : [right.rows, right.columns];
  const layout = new Layout();
  return {
    layout,
    depth,
    width,
    batchRows,
    strip: reserveStrip(layout),
    panels: layout.reserve(padded(depth) * padded(width)),
    leftBatch: layout.reserveBlock(batchRows, depth),
    resultBatch: layout.reserveBlock(batchRows, width),
  };
}

/** Writes the layout of the `packRight` kernel straight from the matrix, one slab of rows after another. */
function packPanels({ cells }: Workspace, plan: Plan, { values }: Matrix, transposeRight: boolean): void {
  const { depth, width } = plan;
  const [rowStep, columnStep] = transposeRight ? [1, depth] : [width, 1];
  for (let top = 0; top < depth; top += PANEL_DEPTH) {
    const slabDepth = Math.min(PANEL_DEPTH, depth - top);
    for (let band = 0; band < width; band += TILE) {
      const bandWidth = Math.min(TILE, width - band);
      let to = plan.panels + top * padded(width) + band * padded(slabDepth);
      let from = top * rowStep + band * columnStep;
      for (let k = 0; k < slabDepth; k++, to += TILE, from += rowStep) {
        for (let j = 0; j < bandWidth; j++) cells[to + j] = values[from + j * columnStep];
      }
    }
  }
}

function multiplyPacked(workspace: Workspace, plan: Plan, left: Matrix): Matrix {
  checkShape(left);
  if (left.columns !== plan.depth) {
    throw new RangeError(`Cannot multiply ${left.rows} × ${left.columns} by ${plan.depth} × ${plan.width}.`);
  }
  const { cells } = workspace;
  const { leftBatch, resultBatch, width } = plan;
  const result = zeros(left.rows, width);
  for (let top = 0; top < left.rows; top += plan.batchRows) {
    const height = Math.min(plan.batchRows, left.rows - top);
    for (let i = 0; i < height; i++) cells.set(rowView(left, top + i), subBlock(leftBatch, i, 0).start);
    cells.fill(0, resultBatch.start, subBlock(resultBatch, padded(height), 0).start);
    multiplyBatch(workspace, plan, padded(height));
    for (let i = 0; i < height; i++) {
      const { start } = subBlock(resultBatch, i, 0);
      result.values.set(cells.subarray(start, start + width), (top + i) * width);
    }
  }
  return result;
}

function multiplyBatch({ kernels, cells }: Workspace, plan: Plan, height: number): void {
  const fullDepth = padded(plan.depth);
  const fullWidth = padded(plan.width);
  for (let top = 0; top < fullDepth; top += PANEL_DEPTH) {
    const depth = Math.min(PANEL_DEPTH, fullDepth - top);
    const left = subBlock(plan.leftBatch, 0, top);
    for (let column = 0; column < fullWidth; column += PANEL_WIDTH) {
      const width = Math.min(PANEL_WIDTH, fullWidth - column);
      const space = {
        kernels,
        cells,
        strip: plan.strip,
        panel: plan.panels + top * fullWidth + column * depth,
      };
      addPanelProduct(space, subBlock(plan.resultBatch, 0, column), 1, left, { height, depth, width });
    }
  }
}
