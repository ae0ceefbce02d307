export * from './plugin';
export * from './backtest/backtest.method';
export * from './backtest/backtest.types';
export * from './news/news.method';
export * from './nowcast/nowcast.method';
