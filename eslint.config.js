import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const belowSdk = ['files', 'model', 'numerics'];

/** The layers that each layer may import. */
const mayImport = {
  numerics: [],
  model: ['numerics'],
  files: ['model', 'numerics'],
  sdk: belowSdk,
  store: ['model', 'numerics'],
  plugin: ['plugin', 'sdk', ...belowSdk],
  runtime: ['store', 'sdk', ...belowSdk],
  api: ['runtime', 'store', 'sdk', ...belowSdk],
  gateway: ['api', 'runtime', 'sdk', ...belowSdk],
  app: ['gateway', 'api', 'runtime', 'store', 'plugin', 'sdk', ...belowSdk],
};

const databasePackages = ['@prisma/*', '@libsql/*', 'libsql', 'pg', 'pg-boss'];

const depConstraints = Object.entries(mayImport).map(([layer, allowed]) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: allowed.map((name) => `layer:${name}`),
  bannedExternalImports: layer === 'store' || layer === 'app' ? [] : databasePackages,
}));

const tests = ['**/*.test.ts', '**/*.drill.ts', '**/__tests__/**'];
const assemblyScript = ['libs/numerics/assembly/**'];

export default defineConfig(
  { ignores: ['dist', '.nx', 'coverage', 'released', '**/generated'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { '@nx': nx },
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, allow: ['@trama/cli/*'], checkDynamicDependenciesExceptions: ['@trama/**'] },
      ],
    },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    ignores: [...tests, ...assemblyScript],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  { files: tests, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
