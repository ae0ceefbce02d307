export { tradePlugin } from './plugin';
