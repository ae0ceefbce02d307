// The host's side of the contract. The runtime and the test kit share it, so a test treats a plugin as a server does.
export * from './detection';
export * from './execution';
export * from './input';
export * from './signature';
