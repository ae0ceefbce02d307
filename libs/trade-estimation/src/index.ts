export { demandOriginMethod } from './analysis/demand-origin.method';
export { selfSufficiencyMethod } from './analysis/self-sufficiency.method';
export * from './iioas';
export { Template } from './iioas/template';
export * from './invoices';
export { tradePlugin } from './plugin';
export { suitMethod } from './suit/suit.method';
