import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const tests = ['**/*.test.ts', 'src/testing/**'];
const browser = ['react', 'react-dom', 'react-dom/*', '@xyflow/*', 'zustand', 'radix-ui'];
const layer = (folder, forbidden) => ({
  files: [`src/${folder}/**`],
  ignores: tests,
  rules: {
    'no-restricted-imports': ['error', { patterns: [{ group: forbidden, message: 'Imports point towards model/.' }] }],
  },
});
const aboveModel = ['**/components/**', '**/store/**', '**/workers/**', '**/cli/**', 'node:*', 'comlink', ...browser];

export default defineConfig(
  { ignores: ['dist', 'dist-cli', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', 'no-implied-eval': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  // The host sets a kernel's exported variables.
  { files: ['src/**/*.as.ts'], rules: { 'prefer-const': 'off' } },
  { files: ['src/components/**'], ...reactHooks.configs.flat.recommended },
  layer('model', aboveModel),
  layer('model/solvers', [...aboveModel, '../*']),
  layer('model/solvers/clocks', [...aboveModel, '../../*']),
  layer('workers', ['**/components/**', '**/store/**', '**/cli/**', 'node:*', ...browser]),
  layer('store', ['**/components/**', '**/cli/**', 'node:*']),
  layer('components', ['**/cli/**', 'node:*']),
  layer('cli', ['**/components/**', '**/store/**', '**/workers/**', ...browser]),
  {
    files: ['src/model/**'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'process', 'self'] },
  },
);
