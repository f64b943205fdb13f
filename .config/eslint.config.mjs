import { builtinModules } from 'node:module';
import js from '@eslint/js';
import typescript from 'typescript-eslint';
import layout from './layout.mjs';

/** What would let trusted code do I/O, read a clock or run text. */
const OUTSIDE_WORLD = [
  ...['process', 'console', 'require', 'module', 'global', 'globalThis', 'fetch', 'eval', 'Function', 'WebAssembly'],
  ...['Date', 'performance', 'crypto', 'setTimeout', 'setInterval', 'setImmediate', 'Buffer', 'WebSocket'],
];

const message = 'Trusted code does no I/O, reads no clock and runs no text.';

export default typescript.config(
  { ignores: ['dist/', 'src/trusted/syntax/generated/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { process: 'readonly', console: 'readonly', Buffer: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-imports': ['error', ...builtinModules.map((name) => ({ name, message: `Write node:${name}.` }))],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { layout },
    rules: {
      'layout/boundaries': 'error',
      'layout/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: ['src/trusted/**/*.ts'],
    linterOptions: { noInlineConfig: true },
    rules: {
      'no-restricted-globals': ['error', ...OUTSIDE_WORLD.map((name) => ({ name, message }))],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message }],
      'no-restricted-syntax': ['error', { selector: 'ImportExpression, TSImportType, MetaProperty', message }],
    },
  },
);
