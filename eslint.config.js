import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import ts from 'typescript-eslint';

const ELECTRON = { name: 'electron', message: 'Only src-main/hosts/electron may know of Electron.' };

/** Imports go one way: src-main → db → shared, and src-renderer → shared. */
function layer(folder, forbidden, paths = [ELECTRON]) {
  const patterns = [{ regex: forbidden, message: `${folder} may not depend on that.` }];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { paths, patterns }] } };
}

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
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      // Hono's chained methods return its base class, which this rule takes for a forgery.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      '@typescript-eslint/no-unnecessary-type-arguments': 'off',
      // With noUncheckedIndexedAccess, "!" is how a loop over columns says that its index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  { files: ['src-renderer/**'], extends: [reactHooks.configs.flat.recommended] },
  layer('shared', '(^|/)(db|src-main|src-renderer)/|^node:|^(react|better-sqlite3)'),
  layer('db', '(^|/)(src-main|src-renderer)/'),
  layer('src-main', '(^|/)src-renderer/'),
  layer('src-main/hosts/electron', '(^|/)src-renderer/', []),
  layer('src-renderer', '(^|/)(db|src-main)/|^node:'),
);
