export * from './iioas';
export * from './invoices';
export { tradePlugin } from './plugin';
