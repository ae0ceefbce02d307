export * from './ibge/economy';
export * from './plugin';
