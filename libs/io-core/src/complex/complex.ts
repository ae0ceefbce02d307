// The accounting of Montoya, Pasqual, Lopes and Guilhoto (2017), as reconstructed from their prose.
import { TramaError, type IoTable } from '@trama/model';
import { times, dot, sum } from '@trama/numerics';
import { minus } from '../analysis/vectors';
import { flowsOperator, totalFinalDemand } from '../table/flows';

/** The fraction of each row that is in each group. They add up to 1. */
export type Membership = Record<'core' | 'processing' | 'otherIndustry' | 'services', Float64Array>;

/** The article's aggregates I to V. */
export const PARTS_INSIDE = ['INPUTS', 'CORE', 'PROCESSING', 'CORE_SERVICES', 'PROCESSING_SERVICES'] as const;
/** Its aggregates VI to VIII. */
export const PARTS_OUTSIDE = ['OTHER_INDUSTRY', 'INDUSTRY_SERVICES', 'PURE_SERVICES'] as const;
export type Part = (typeof PARTS_INSIDE)[number] | (typeof PARTS_OUTSIDE)[number];

/**
 * Returns the split of any variable q into eight parts, each by the row in which it arises. A row's sales to the core
 * carry their share of its q into INPUTS. What is left stays with the row's group, except that services are shared
 * among the four groups as final demand is.
 */
export function complexSplitter(
  table: IoTable,
  membership: Membership,
): (values: Float64Array) => Record<Part, Float64Array> {
  const soldToCore = flowsOperator(table)
    .apply(membership.core)
    .map((sales, row) => (table.output[row] === 0 ? 0 : sales / table.output[row]));
  const demand = totalFinalDemand(table);
  const wholeDemand = sum(demand);
  if (!(wholeDemand > 0)) throw new TramaError('NO_SOLUTION', 'Final demand must add up to more than zero.');

  return (values) => {
    const inputs = times(soldToCore, values);
    const net = minus(values, inputs);
    const servicesFor = (group: Float64Array): Float64Array => {
      const share = dot(group, demand) / wholeDemand;
      return net.map((value, row) => value * membership.services[row] * share);
    };
    return {
      INPUTS: inputs,
      CORE: times(membership.core, net),
      PROCESSING: times(membership.processing, net),
      CORE_SERVICES: servicesFor(membership.core),
      PROCESSING_SERVICES: servicesFor(membership.processing),
      OTHER_INDUSTRY: times(membership.otherIndustry, net),
      INDUSTRY_SERVICES: servicesFor(membership.otherIndustry),
      PURE_SERVICES: servicesFor(membership.services),
    };
  };
}
