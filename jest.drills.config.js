import base from './jest.config.js';

export default { ...base, testMatch: ['**/*.drill.ts'], testTimeout: 600_000, verbose: true };
