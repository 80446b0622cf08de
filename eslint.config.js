import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.mjs';

export default defineConfig(
  globalIgnores(['**/dist/', 'coverage/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { vernal: { rules: { 'import-direction': importDirection } } },
    rules: {
      'vernal/import-direction': 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/src/**/*.ts'],
    // A mapper's methods have no return type: their bodies declare it.
    ignores: ['demo-app/**', 'bench/**', 'cli/templates/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['starters/actuator/assets/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    // The container reads parameters for their types, and a mapper for their names.
    files: ['test/**', 'bench/**', '**/*-mapper.ts'],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { args: 'none', ignoreRestSiblings: true }] },
  },
);
