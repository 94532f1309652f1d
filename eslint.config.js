const js = require('@eslint/js');
const globals = require('globals');
const typescript = require('typescript-eslint');

module.exports = typescript.config(
  {
    ignores: [
      'dist',
      '.downloads',
      'coverage',
      '__fixtures__/**/output.js',
      'test/released/*/',
      'examples/*/{build,dist,.next}',
    ],
  },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node, parserOptions: { ecmaFeatures: { jsx: true } } },
    rules: { curly: ['error', 'multi-line'], eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' },
  },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: {
      // `require` inside a function is how a heavy library is loaded on first need.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/runtime/{helpers,lazy}.ts'],
    rules: {
      'prefer-rest-params': 'off',
      'no-var': 'off',
      'prefer-spread': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { caughtErrors: 'none' }],
    },
  },
  { files: ['**/*.vue'], languageOptions: { parser: require('vue-eslint-parser') } },
  { files: ['test/**', '**/*.test.*'], languageOptions: { globals: globals.jest } },
  { files: ['examples/*/src/**'], languageOptions: { globals: globals.browser } },
);
