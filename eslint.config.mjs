import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const shared = ['source', 'rows', 'store', 'cursor', 'split'];

/**
 * The other folders of src/ that each folder may import from. All but `internal` may also import
 * from `internal` and from errors.ts.
 */
const layers = {
  internal: [],
  source: ['source/streams'],
  'source/streams': ['source'],
  rows: [],
  store: [],
  cursor: ['source', 'store'],
  split: ['source', 'rows', 'store', 'cursor'],
  sync: shared,
  'async/cursor': ['source', 'cursor'],
  'async/split': [...shared, 'async/cursor'],
  'async/broadcast': [...shared, 'async/cursor', 'async/split'],
  async: [...shared, 'async/cursor', 'async/split', 'async/broadcast'],
  eager: ['source', 'rows', 'eager/keyed'],
  'eager/keyed': ['source', 'rows', 'eager'],
  collect: ['source'],
  pairs: ['source', 'cursor', 'split', 'sync', 'collect'],
};

/** For each folder, the files that it must not import. A folder inside it is a layer of its own. */
const zones = Object.entries(layers).map(([folder, allowed]) => ({
  target: `./src/${folder}/*.ts`,
  from: Object.keys(layers)
    .filter((other) => other !== folder && other !== 'internal' && !allowed.includes(other))
    .map((other) => `./src/${other}/*.ts`),
  message: `${folder}/ may import from: ${[...allowed, 'internal'].join(', ')}.`,
}));

zones.push(
  {
    target: ['./src/*.ts', './src/async/!(broadcast).ts'],
    from: './src/async/broadcast/*.ts',
    message: 'Only async/broadcast.ts may import from async/broadcast/.',
  },
  {
    target: ['./src/*.ts', './src/source/!(async-input).ts'],
    from: './src/source/streams/*.ts',
    message: 'Only source/async-input.ts may import from source/streams/.',
  },
  {
    target: './src/eager/!(unzip-keyed*).ts',
    from: './src/eager/keyed/*.ts',
    message: 'In eager/, only unzipKeyed and its twin may import from eager/keyed/.',
  },
  {
    target: './src/**/*.ts',
    from: './src/!(errors).ts',
    message: 'Of the files at the top of src/, only errors.ts may be imported.',
  },
  {
    target: './src/internal/*.ts',
    from: './src/errors.ts',
    message: 'internal/ knows nothing of splits and their errors.',
  },
  {
    target: './src/errors.ts',
    from: './src/**/*.ts',
    message: 'Any folder may import errors.ts, so that imports nothing.',
  },
);

const hostOnly = 'Reach the globals of the host through internal/host.ts.';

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
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Whatever a source throws is passed on as it is, Error or not.
      '@typescript-eslint/prefer-promise-reject-errors': 'off',
      // A Retry or a BoxedError is thrown only inside the library, and is unwrapped for users.
      '@typescript-eslint/only-throw-error': [
        'error',
        { allow: [{ from: 'file', name: ['Retry', 'BoxedError'] }] },
      ],
      // Disposal methods are typed by merging an interface: see internal/disposal.ts.
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
    },
  },
  {
    // A global of the host cannot be used without a declaration, since `lib` is only the language.
    files: ['src/**'],
    ignores: ['src/internal/host.ts'],
    rules: {
      'no-restricted-globals': [
        'error',
        { name: 'WeakRef', message: hostOnly },
        { name: 'globalThis', message: hostOnly },
      ],
      'no-restricted-syntax': [
        'error',
        { selector: 'Program > [declare=true]', message: hostOnly },
      ],
    },
  },
);
