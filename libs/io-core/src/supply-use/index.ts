export { checkSupplyUse, sumsAgree } from './check';
export { addInto, matchByCode } from './classification';
export { LAYER_NAMES, LAYERS, layerSupplies, byLayer, type Layer } from './layers';
export { industryTable } from './symmetric';
