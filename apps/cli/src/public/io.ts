// `io` of `trama/plugin`: input-output tables and the Leontief model.
import {
  economyOf as wholeEconomyOf,
  openModel as wholeOpenModel,
  type ClosureChoice,
  type LeontiefSolver,
  type TableSource,
} from '@trama/io-core';
import type { IoTable, Note } from '@trama/model';
import type { Matrix } from '@trama/numerics';
import type { Progress } from '@trama/plugin-sdk';
import type { Operator } from './numerics';

// Kinds, and bases for inputs
export {
  Closure,
  ClosureInput,
  IO_TABLE,
  IoInput,
  Shock,
  SUPPLY_USE,
  type ClosureChoice,
  type LeontiefSolver,
  type TableSource,
} from '@trama/io-core';

// The parts of a table
export {
  fitsDense,
  intensityOf,
  regionOfRow,
  RowIndex,
  selectVariables,
  sumByRegion,
  sumBySector,
  totalFinalDemand,
  variableOf,
  variablesOf,
  wholeFlowsOf,
} from '@trama/io-core';

/** The system x = A x + f, of a table of any size. */
export interface LeontiefModel extends LeontiefSolver {
  readonly table: IoTable;
  readonly size: number;
  /** A: what column j buys from row i for each unit of its output. */
  readonly coefficients: Operator;
  /** The quicker solver for this many right-hand sides. */
  solverFor(count: number): LeontiefSolver;
  /** A, cell by cell, for a table that `fitsDense`. Shared between runs: do not change it. */
  denseCoefficients(): Matrix;
  /** L = (I - A)^-1, for a table that `fitsDense`. Shared between runs: do not change it. */
  inverse(progress?: Progress): Matrix;
}

/** The open model, and the one that the closure calls for. They are the same object under OPEN. */
export interface Economy {
  open: LeontiefModel;
  closed: LeontiefModel;
  notes: Note[];
}

/** The model in which all final demand is given. Given an open dataset, it keeps its factors for later runs. */
export const openModel: (source: TableSource) => LeontiefModel = wholeOpenModel;

export const economyOf: (source: TableSource, choice: ClosureChoice) => Economy = wholeEconomyOf;
