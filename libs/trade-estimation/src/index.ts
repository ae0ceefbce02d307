export * from './iioas';
export { tradePlugin } from './plugin';
