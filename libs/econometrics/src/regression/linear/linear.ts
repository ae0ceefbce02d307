import { times } from '@trama/numerics';
import { checkVaries, fitLinear, mapTerm, pick, type LinearModel, type Refit, type Term } from '../../common';

/** Multiplies a term's rows by the roots of their weights, which turns weighted least squares into ordinary. */
export function scalerOf(weights?: Float64Array): (term: Term) => Term {
  const roots = weights?.map(Math.sqrt);
  return (term) => (roots ? mapTerm(term, (values) => times(values, roots)) : term);
}

export function atRows(observations: Int32Array): (term: Term) => Term {
  return (term) => mapTerm(term, (values) => pick(values, observations));
}

/** Minimises Σ wᵢ (yᵢ - xᵢ'b)². The model that it returns is that of the scaled rows. */
export function fitWeighted(response: Term, terms: readonly Term[], weights?: Float64Array): LinearModel {
  const scale = scalerOf(weights);
  const model = fitLinear(scale(response), terms.map(scale));
  checkVaries(response.name, response.values);
  return model;
}

export function linearRefit({ response, terms }: LinearModel): Refit {
  return (observations) =>
    fitLinear(atRows(observations)(response), terms.map(atRows(observations))).coefficients;
}
