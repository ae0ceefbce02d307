import { listSome, note, TramaError, type Note } from '@trama/model';
import { sum } from '@trama/numerics';
import { Group } from '../matrix/sam';
import { endogenousRow, type SamModel } from '../model/model';
import { linearGini, lorenzCurve, splineGini, theilIndex } from './inequality';
import type {
  LorenzInterpolation,
  SamClassSize,
  SamInequality,
  SamLorenzPoint,
  SamStage,
} from './inequality.types';

export interface InequalityChoice {
  families?: readonly SamClassSize[];
  interpolation: LorenzInterpolation;
}

export interface InequalityByStage {
  inequality: SamInequality[];
  lorenz: SamLorenzPoint[];
  notes: Note[];
}

/** `stages` holds the totals of every endogenous account at each moment. */
export function inequalityOf(
  model: SamModel,
  stages: ReadonlyMap<SamStage, Float64Array>,
  { families, interpolation }: InequalityChoice,
): InequalityByStage {
  const sizes = classSizesOf(model, families);
  if (sizes.size === 0) {
    const notes = [
      note(
        'NO_FAMILIES',
        'Inequality is not measured: give the number of families of each class in families.',
      ),
    ];
    return { inequality: [], lorenz: [], notes };
  }
  if (interpolation === 'SPLINE' && sizes.size < 3)
    throw new TramaError('BAD_INPUT', `A SPLINE needs three classes or more, and there are ${sizes.size}.`);

  const rows = [...sizes.keys()];
  const result: InequalityByStage = {
    inequality: [],
    lorenz: [],
    notes: [
      note(
        'BETWEEN_CLASSES',
        'Inequality is of gross income per family between classes, whose members stay the same.',
      ),
    ],
  };
  for (const [stage, totals] of stages) {
    const incomes = rows.map((row) => totals[row]);
    if (incomes.some((income) => income < 0) || sum(incomes) === 0) {
      result.inequality.push({ stage, gini: null, theilT: null });
      result.notes.push(
        note('INEQUALITY_UNDEFINED', `At ${stage} a class has a negative income, or none has any.`),
      );
      continue;
    }
    const curve = lorenzCurve(incomes, [...sizes.values()]);
    const { gini, isConvex } =
      interpolation === 'SPLINE' ? splineGini(curve) : { gini: linearGini(curve), isConvex: true };
    if (!isConvex)
      result.notes.push(
        note('SPLINE_NOT_CONVEX', `At ${stage} the spline is not convex, as a Lorenz curve should be.`),
      );
    result.inequality.push({ stage, gini, theilT: theilIndex(curve) });
    const classes = [undefined, ...curve.order.map((at) => model.accounts[rows[at]])];
    result.lorenz.push(
      ...classes.map((account, at) => ({
        stage,
        accountCode: account?.code ?? null,
        accountName: account?.name ?? null,
        familyShare: curve.families[at],
        incomeShare: curve.income[at],
      })),
    );
  }
  return result;
}

/** Families by row of the model: those given, or else those stored with the matrix. */
function classSizesOf(model: SamModel, given?: readonly SamClassSize[]): Map<number, number> {
  const { accounts } = model;
  const stored = accounts.flatMap(({ code, families }) =>
    families === undefined ? [] : { account: code, families },
  );
  const sizes = new Map<number, number>();
  for (const { account, families } of given ?? stored) {
    const row = endogenousRow(model, account, 'families');
    if (sizes.has(row)) throw new TramaError('DUPLICATE_CODE', `families names ${accounts[row].code} twice.`);
    if (!(families > 0))
      throw new TramaError(
        'BAD_INPUT',
        `${accounts[row].code} has ${families} families, and needs more than 0.`,
      );
    sizes.set(row, families);
  }
  const missing = accounts.filter(({ group }, row) => group === Group.HOUSEHOLD && !sizes.has(row));
  if (sizes.size > 0 && missing.length > 0)
    throw new TramaError(
      'MISSING_DATA',
      `families lacks the classes ${listSome(missing.map(({ code }) => code))}.`,
    );
  return sizes;
}
