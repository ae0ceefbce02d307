import {
  coefficientRows,
  conditioningNotes,
  covarianceOf,
  fitEquation,
  groupsOf,
  interceptOf,
  reportInstruments,
  type CovarianceChoice,
  type Term,
} from '@trama/econometrics';
import { counted, figure, note, TramaError, type Note } from '@trama/model';
import { checkProperFraction, defineMethod, TABLE } from '@trama/plugin-sdk';
import { mobilitySampleOf, type MobilityObservation, type MobilitySample } from './elasticity';
import { MigrationElasticityInput, MigrationElasticityResult } from './elasticity.types';
import { mobilityPanelOf } from './panel';

/** With fewer regions than this, each year of a region is a cluster of its own. */
const FEWEST_REGION_CLUSTERS = 10;
const FEWEST_OBSERVATIONS = 4;

export const migrationElasticityMethod = defineMethod({
  name: 'migrationElasticity',
  description:
    'How strongly workers move towards better pay, from their moves between the sectors of a region. It is ' +
    'estimated by two-stage least squares, with earlier flows and wages as instruments.',
  input: MigrationElasticityInput,
  result: MigrationElasticityResult,
  mainRows: 'coefficients',
  example: { migration: 'sample-worker-moves', wages: 'sample-worker-wages' },
  async run({ migration, wages, discountFactor, level }, context) {
    checkProperFraction('discountFactor', discountFactor);
    const [moves, pay] = [await context.dataset(TABLE, migration), await context.dataset(TABLE, wages)];
    const sample = mobilitySampleOf(mobilityPanelOf(moves.data, pay.data), discountFactor);
    const { observations } = sample;
    const leftOut = notesOnSample(sample);
    if (observations.length < FEWEST_OBSERVATIONS) {
      const why = leftOut.map(({ message }) => ` ${message}`).join('');
      const cause = `Only ${counted(observations.length, 'pair')} of sectors can be used. A pair needs movers in three years in a row, and wages in the first and the third.${why}`;
      throw new TramaError('TOO_FEW_OBSERVATIONS', cause);
    }
    const term = (name: Exclude<keyof MobilityObservation, 'region'>): Term => ({
      name,
      values: Float64Array.from(observations, (each) => each[name]),
    });
    const fit = fitEquation({
      response: term('flows'),
      exogenous: [interceptOf(observations.length)],
      endogenous: [term('wageGap')],
      instruments: [term('laggedWageGap'), term('laggedFlows')],
    });
    const byRegion = new Set(observations.map(({ region }) => region)).size >= FEWEST_REGION_CLUSTERS;
    const values = observations.map(({ region, year }) => (byRegion ? region : `${region} ${year}`));
    const choice: CovarianceChoice = { kind: 'CLUSTERED', clusters: groupsOf({ values }) };
    const covariance = covarianceOf(fit.model, choice);
    const coefficients = coefficientRows(fit.model, covariance, level);
    const instruments = reportInstruments(fit, choice, level);
    const { estimate, standardError, lower, upper } = coefficients[1];
    const migrationElasticity = estimate / discountFactor;
    const notPositive = note(
      'NOT_POSITIVE',
      `The estimate is ${figure(migrationElasticity, 3)}, and the model needs an elasticity above zero.`,
    );
    return {
      migrationElasticity,
      standardError: standardError / discountFactor,
      lower: lower / discountFactor,
      upper: upper / discountFactor,
      dispersion: estimate > 0 ? 1 / migrationElasticity : null,
      observations: observations.length,
      coefficients,
      tests: instruments.tests,
      notes: [
        note(
          'ASSUMPTIONS',
          `All pairs of sectors share one moving cost, and the discount factor is ${discountFactor}. Use the same one in the model.`,
        ),
        note(
          'CLUSTERS',
          byRegion ? 'Each region is a cluster.' : 'Regions are few, so each region and year is a cluster.',
        ),
        ...covariance.notes,
        ...leftOut,
        ...conditioningNotes(fit.model),
        ...instruments.notes,
        ...(estimate > 0 ? [] : [notPositive]),
      ],
    };
  },
});

function notesOnSample({ zeroFlows, missingWages }: MobilitySample): Note[] {
  const notes: Note[] = [];
  if (zeroFlows > 0) {
    const message = `Left out ${counted(zeroFlows, 'pair')} with a zero flow. Where many are, the estimate tends towards zero: group the sectors.`;
    notes.push(note('ZERO_FLOWS', message));
  }
  if (missingWages > 0)
    notes.push(note('MISSING_WAGES', `Left out ${counted(missingWages, 'pair')} that "wages" lacks.`));
  return notes;
}
