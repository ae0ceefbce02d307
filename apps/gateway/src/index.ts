export * from './gateway';
export { EXAMPLES } from '../graphiql/examples';
