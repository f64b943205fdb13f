import { builtinModules } from 'node:module';
import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** What would let trusted code do I/O, read a clock or run text. */
const OUTSIDE_WORLD = [
  ...['process', 'console', 'require', 'module', 'global', 'globalThis', 'fetch', 'eval', 'Function', 'WebAssembly'],
  ...['Date', 'performance', 'crypto', 'setTimeout', 'setInterval', 'setImmediate', 'Buffer', 'WebSocket'],
];

/** Holds the files `depth` folders below src/FOLDER to imports from that folder and its `allowed` neighbours. */
function fence(folder, allowed, depth) {
  const message = `src/${folder} is trusted: it imports only ${['itself', ...allowed].join(' and ')}, and does no I/O.`;
  const up = String.raw`\.\./`;
  const prefixes = [
    String.raw`\./`,
    `(?=${up})(${up}){0,${depth}}`,
    ...allowed.map((name) => `(${up}){${depth + 1}}${name}/`),
  ];
  const permitted = String.raw`(${prefixes.join('|')})([\w-]+/)*[\w-]+\.js$`;
  return {
    files: [`src/${folder}/${'*/'.repeat(depth)}**/*.ts`],
    linterOptions: { noInlineConfig: true },
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: `^(?!${permitted})`, message }] }],
      'no-restricted-globals': ['error', ...OUTSIDE_WORLD.map((name) => ({ name, message }))],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message }],
      'no-restricted-syntax': ['error', { selector: 'ImportExpression, TSImportType, MetaProperty', message }],
    },
  };
}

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
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  [0, 1, 2].flatMap((depth) => [fence('kernel', ['chr'], depth), fence('chr', [], depth)]),
);
