/** The default of every method that balances a matrix. */
export const MAX_ITERATIONS = 10_000;
