// The variables behind a design's terms: age behind both age and age^2, and a category behind its 0/1 columns.
import { times } from '@trama/numerics';
import { evaluate, groupsOf, numbersIn, type DesignTerm, type Expression, type Frame } from '../../common';

export interface Variable {
  name: string;
  /** Its levels, if it is categorical, with the base first. */
  categories?: string[];
  /** Its values, if it is not. */
  values?: Float64Array;
}

/** A column, with its derivative with respect to one variable. */
export interface Sloped {
  values: Float64Array;
  slopes: Float64Array;
}

/** Logs, powers, products and ratios are functions of variables. A lag or a difference is a variable of its own. */
function atomsOf(expression: Expression): Expression[] {
  if (expression.op === 'log' || expression.op === 'power' || expression.op === 'factor')
    return atomsOf(expression.of);
  return 'by' in expression ? [...atomsOf(expression.of), ...atomsOf(expression.by)] : [expression];
}

export class DesignVariables {
  readonly variables: Variable[];
  private readonly byName = new Map<string, Variable>();

  constructor(
    private readonly frame: Frame,
    private readonly terms: readonly DesignTerm[],
  ) {
    const parts = terms.flatMap((term) => term.parts);
    for (const { expression, category } of parts) {
      if (category === undefined) continue;
      const column = frame.columnOf(expression);
      if (this.byName.has(column.name)) continue;
      const shown = new Set(
        parts.filter((part) => part.expression.text === expression.text).map((part) => part.category),
      );
      const categories = groupsOf(column).codes.sort((a, b) => Number(shown.has(a)) - Number(shown.has(b)));
      this.byName.set(column.name, { name: column.name, categories });
    }
    const names = parts.flatMap(({ expression, category }) => {
      if (category !== undefined) return [frame.columnOf(expression).name];
      return atomsOf(expression).map((atom) => {
        const name = this.nameOf(atom);
        if (!this.byName.has(name)) this.byName.set(name, { name, values: this.observed(atom) });
        return name;
      });
    });
    this.variables = [...new Set(names)].flatMap((name) => this.byName.get(name) ?? []);
  }

  /** The terms with one variable set to `setting` in every row, or as observed. Undefined for those that it does not enter. */
  termsAt(variable: string, setting?: string | number): (Sloped | undefined)[] {
    const constant = (value: number): Float64Array => new Float64Array(this.frame.size).fill(value);
    const [zeros, ones] = [constant(0), constant(1)];
    const product = (a: Sloped, b: Sloped): Sloped => ({
      values: times(a.values, b.values),
      slopes: a.slopes.map((slope, at) => slope * b.values[at] + a.values[at] * b.slopes[at]),
    });
    const raised = ({ values, slopes }: Sloped, exponent: number): Sloped => ({
      values: values.map((value) => value ** exponent),
      slopes: slopes.map((slope, at) => slope && slope * exponent * values[at] ** (exponent - 1)),
    });
    const sloped = (expression: Expression): Sloped => {
      switch (expression.op) {
        case 'log': {
          const { values, slopes } = sloped(expression.of);
          return { values: values.map(Math.log), slopes: slopes.map((slope, at) => slope / values[at]) };
        }
        case 'power':
          return raised(sloped(expression.of), expression.exponent);
        case 'product':
          return product(sloped(expression.of), sloped(expression.by));
        case 'ratio':
          return product(sloped(expression.of), raised(sloped(expression.by), -1));
        default:
          if (this.nameOf(expression) !== variable)
            return { values: this.observed(expression), slopes: zeros };
          return {
            values: setting === undefined ? this.observed(expression) : constant(Number(setting)),
            slopes: ones,
          };
      }
    };
    const enters = ({ expression, category }: DesignTerm['parts'][number]): boolean =>
      category === undefined
        ? atomsOf(expression).some((atom) => this.nameOf(atom) === variable)
        : this.frame.columnOf(expression).name === variable;

    return this.terms.map(({ parts }) => {
      if (!parts.some(enters)) return undefined;
      const factors = parts.map((part): Sloped => {
        if (!enters(part)) return { values: part.values, slopes: zeros };
        if (part.category === undefined) return sloped(part.expression);
        return { values: part.category === String(setting) ? ones : zeros, slopes: zeros };
      });
      return factors.reduce(product);
    });
  }

  private nameOf(atom: Expression): string {
    return atom.op === 'column' ? this.frame.source.column(atom.text).name : atom.text;
  }

  private observed(atom: Expression): Float64Array {
    return (
      this.byName.get(this.nameOf(atom))?.values ??
      numbersIn(evaluate(this.frame.source, atom, this.frame.rows))
    );
  }
}
