import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importOrder } from './scripts/importOrder.js';

/** A folder comes after its subfolders. */
const within = (parent, names) => [...names.map((name) => `${parent}/${name}`), parent];

/** The folders of src/. Each may import only from those before it. docs/architecture.md says what each is for. */
// prettier-ignore
const FOLDER_ORDER = [
  ...within('model', [
    'base',
    ...within('solvers', ['core', 'wasm', 'elimination', 'stationary', 'transient', 'rewardDistribution', 'mrgp', 'qbd', 'bdd', 'productForm']),
    'expression', 'algebra', 'document', 'scope', 'drawing', 'statespace', 'delays', 'measures', 'exact', 'simulation',
    'derivation', 'reports',
    ...within('kinds', ['common', 'chain', 'net', 'reliability', 'queues']),
    'assist', 'questions', 'unbounded', 'session', 'studies', 'transform',
    ...within('formats', [
      'common', 'picture', ...within('matrix', ['common', 'code', 'latex']), 'explicit', 'pnml', 'greatspn', 'prism', 'script', 'sharpe',
    ]),
  ]),
  'api', 'cli', 'workers', ...within('store', ['library']),
  ...within('components', [
    'controls', 'figures', 'canvas', 'inspector',
    ...within('views', ['markov', 'stateSpace', 'tokenGame', 'simulation', 'derivation', 'whatIf', 'tables', 'report']),
    'results', ...within('kinds', ['common', 'reliability', 'queues']), 'dialogs', 'shell',
  ]),
  '',
];

const tests = ['**/*.test.ts', 'src/testing/**'];
const browser = ['react', 'react-dom', 'react-dom/*', '@xyflow/*', 'zustand', 'radix-ui'];
const without = (folder, group, message) => ({
  files: [`src/${folder}/**`],
  ignores: tests,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});
const platform = ['node:*', 'comlink', ...browser];

export default defineConfig(
  { ignores: ['dist', 'dist-cli', 'dist-library', 'test-results'] },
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
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    plugins: { sojourn: { rules: { 'import-order': importOrder(FOLDER_ORDER) } } },
    rules: { 'sojourn/import-order': 'error' },
  },
  without('{model,api}', platform, 'This code runs in the browser and in Node alike.'),
  without('model/solvers', [...platform, '../../base/*'], 'A solver imports only from other solvers.'),
  without('cli', browser, 'The command line runs in Node.'),
  without('workers', ['**/cli/**', 'node:*', ...browser], 'A worker has neither a page nor Node.'),
  without('{store,components}', ['**/cli/**', 'node:*'], 'The page runs in a browser.'),
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: [...tests, 'src/model/{session,measures}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'NewExpression[callee.name=/^(Analysis|MeasureSet)$/]', message: 'Solve through a Session.' },
      ],
    },
  },
  {
    files: ['src/{model,api}/**'],
    ignores: tests,
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'localStorage', 'process', 'self'] },
  },
);
