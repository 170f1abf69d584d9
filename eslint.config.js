import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  {
    plugins: { sort: importSort },
    rules: { 'sort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^\\.']] }] },
  },
  { files: ['**/*.js', 'test/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // "import { type A }" still loads the module, which would pull the whole engine into the first screen.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      // Hono's chained methods return its base class, which this rule takes for a forgery.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-unnecessary-type-arguments': 'off',
      // The compiler's erasableSyntaxOnly allows no enum, and this rule takes a fifth of the time to look for one.
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      // With noUncheckedIndexedAccess, "!" is how a loop over columns says that its index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  { files: ['src-renderer/**'], extends: [reactHooks.configs.flat.recommended] },
);
