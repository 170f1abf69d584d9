import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import importSort from 'eslint-plugin-simple-import-sort';
import globals from 'globals';
import typescript from 'typescript';
import ts from 'typescript-eslint';

/** The TypeScript project that each file belongs to. */
const PROJECTS = {
  'tsconfig.json': ['{db,src-main,bin,scripts,examples}/**/*.{js,ts}', '*.config.ts'],
  'shared/tsconfig.json': ['shared/**/*.ts'],
  'src-renderer/tsconfig.json': ['src-renderer/**/*.{ts,tsx}'],
};

/** Reports the compiler's errors. The other rules work out every type anyway, so this saves a whole run of tsc. */
const noTypeErrors = {
  create: ({ sourceCode, report }) => ({
    Program(node) {
      const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices;
      const file = esTreeNodeToTSNodeMap.get(node);
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      for (const { start, code, messageText } of errors)
        report({
          loc: sourceCode.getLocFromIndex(start),
          message: `TS${code}: ${typescript.flattenDiagnosticMessageText(messageText, '\n')}`,
        });
    },
  }),
};

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  {
    plugins: { sort: importSort, compiler: { rules: { 'no-type-errors': noTypeErrors } } },
    rules: { 'sort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^\\.']] }] },
  },
  { files: ['**/*.js', 'test/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**'],
    extends: [ts.configs.strictTypeChecked],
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
  Object.entries(PROJECTS).map(([project, files]) => ({
    files,
    languageOptions: { parser: ts.parser, parserOptions: { project, tsconfigRootDir: import.meta.dirname } },
    rules: { 'compiler/no-type-errors': 'error' },
  })),
  // AssemblyScript's own compiler checks these types.
  { files: ['assembly/*.ts'], languageOptions: { parserOptions: { project: true } } },
  { files: ['src-renderer/**'], extends: [reactHooks.configs.flat.recommended] },
);
