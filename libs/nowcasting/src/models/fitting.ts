import { createHash } from 'node:crypto';
import { checkObservations } from '@trama/econometrics';
import type { Information } from '../data/information';
import { observedIn } from '../data/track';
import { fitDynamicFactor } from '../dynamic-factor/dynamic-factor';
import { fitTwoStep } from '../two-step/two-step';
import { fitBridge, fitIndicator } from './bridge';
import { fitCombination } from './combination';
import { attempt, type Fit, type Fitter, type ModelName, type Settings } from './model';
import { fitAutoregression, fitLastValue, fitMean } from './naive';

const FITTERS: Record<Exclude<ModelName, 'COMBINATION'>, Fitter> = {
  TWO_STEP: fitTwoStep,
  DYNAMIC_FACTOR: fitDynamicFactor,
  BRIDGE: fitBridge,
  INDICATOR: fitIndicator,
  MEAN: fitMean,
  LAST_VALUE: fitLastValue,
  AUTOREGRESSION: fitAutoregression,
};

export type Fitting = (model: ModelName, information: Information) => Fit;

/** Fits models, each once on the same numbers: the past errors of a combination ask for the same fits many times. */
export function fittingWith(settings: Settings): Fitting {
  const fits = new Map<string, Fit | Error>();
  const fit: Fitting = (model, information) => {
    settings.pulse();
    checkObservations(observedIn(information.target).length, 1, `The growth of "${information.targetKey}"`);
    if (model === 'COMBINATION') return fitCombination(information, settings, fit);
    const key = `${model} ${fingerprintOf(information)}`;
    const made = fits.get(key) ?? attempt(() => FITTERS[model](information, settings));
    fits.set(key, made);
    if (made instanceof Error) throw made;
    return made;
  };
  return fit;
}

function fingerprintOf({ target, indicators }: Information): string {
  const hash = createHash('sha256');
  for (const { first, values } of [target, ...indicators.map(({ levels }) => levels)])
    hash.update(`${first} ${values.length} `).update(values);
  return hash.digest('base64');
}
