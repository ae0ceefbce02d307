export { iioas, type IioasEstimate } from './iioas';
export { iioasMethod } from './iioas.method';
export { nationOf } from './nation';
export { spreadBy, type RegionalData } from './regional-data';
export type { IioasOptions } from './settings';
