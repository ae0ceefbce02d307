export { checkSupplyUse, sumsAgree } from './check';
export { addInto, matchByCode } from './classification';
export { fromSupplyUse, type Estimate, type EstimateOptions } from './estimate';
export { fromSupplyUseMethod } from './from-supply-use.method';
export { SUPPLY_USE } from './kind';
export { byLayer, LAYER_NAMES, LAYERS, layerSupplies, type Layer } from './layers';
export { industryTable } from './symmetric';
