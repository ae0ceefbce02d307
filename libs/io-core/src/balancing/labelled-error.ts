import { TramaError } from '@trama/model';
import { NumericalError, type Axis } from '@trama/numerics';

/** Names the rows and columns of a matrix being balanced, from their positions. */
export type LineNames = Record<Axis, (position: number) => string> & { opening?: string };

/** Runs a balancing. If it fails, the error names its rows and columns instead of counting them. */
export function withLabels<Value>(names: LineNames, balance: () => Value): Value {
  try {
    return balance();
  } catch (error) {
    if (!(error instanceof NumericalError)) throw error;
    const cause = error.message.replace(/\b(row|column) (\d+)/g, (_, axis: Axis, count: string) =>
      names[axis](Number(count) - 1),
    );
    throw new TramaError(error.code, `${names.opening ?? ''}${cause}`);
  }
}
