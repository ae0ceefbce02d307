import type { Method } from '@trama/plugin-sdk';
import { attachAccountsMethod } from '../accounts/accounts.method';
import { aggregateMethod } from '../aggregate/aggregate.method';
import { productionComplexMethod } from '../complex/complex.method';
import { structuralDecompositionMethod } from '../decomposition/decomposition.method';
import { extractionMethod, groupExtractionMethod } from '../extraction/extraction.method';
import { footprintsMethod } from '../footprints/footprints.method';
import { ghoshMethod } from '../ghosh/ghosh.method';
import { fieldOfInfluenceMethod } from '../influence/influence.method';
import { compareLinkagesMethod } from '../linkages/compare.method';
import { linkagesMethod } from '../linkages/linkages.method';
import { matrixMethod } from '../matrix/matrix.method';
import { structuralPathsMethod } from '../paths/paths.method';
import { pricesMethod } from '../prices/prices.method';
import { uncertaintyMethod } from '../uncertainty/uncertainty.method';

/** The methods that reshape a table or study its structure. */
export const ANALYSIS_METHODS: readonly Method[] = [
  aggregateMethod,
  attachAccountsMethod,
  linkagesMethod,
  compareLinkagesMethod,
  ghoshMethod,
  pricesMethod,
  extractionMethod,
  groupExtractionMethod,
  fieldOfInfluenceMethod,
  structuralPathsMethod,
  structuralDecompositionMethod,
  footprintsMethod,
  productionComplexMethod,
  uncertaintyMethod,
  matrixMethod,
];
