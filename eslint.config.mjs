import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src/ that each folder may import from. */
const layers = {
  source: [],
  rows: [],
  store: [],
  cursor: ['source', 'store'],
  split: ['source', 'rows', 'store', 'cursor'],
  sync: ['source', 'rows', 'store', 'cursor', 'split'],
  async: ['source', 'rows', 'store', 'cursor', 'split'],
  eager: ['source', 'rows'],
  collect: ['source'],
  pairs: ['source', 'cursor', 'split', 'sync', 'collect'],
};

export default defineConfig(
  { ignores: ['dist', 'coverage', '.runtimes'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { includeTypes: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Whatever a source throws is passed on as it is, Error or not.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      // A Retry or a BoxedError is thrown only inside the library, and is unwrapped for users.
      '@typescript-eslint/only-throw-error': [
        'error',
        { allow: [{ from: 'file', name: ['Retry', 'BoxedError'] }] },
      ],
      // Disposal methods are typed by merging an interface: see disposal.ts.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
    },
  },
  Object.entries(layers).map(([folder, allowed]) => ({
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: Object.keys(layers)
            .filter((other) => !allowed.includes(other))
            .map((other) => `../${other}/*`),
        },
      ],
    },
  })),
);
