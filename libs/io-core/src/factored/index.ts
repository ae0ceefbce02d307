export { intermediateDemandOf } from './factored-flows';
export * from './impedance';
export * from './kernel';
export * from './sourcing';
