export { taxRatesMethod } from './tax-rates.method';
