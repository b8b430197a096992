import { expect } from 'chai';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { compile, COMPILERS, installed, tsc } from '../support/consumer.js';

/** The programs that need only ES2022 in `lib`. */
const PROGRAMS = [
  'root',
  'collect',
  'pairs',
  'generic',
  'helpers',
  'compatible',
  'enumerable',
  'keyed',
  'records',
  'loose',
  'live',
  'pitfalls',
];

/** The calls that take a `select` function or a key list. */
const SELECTING = [
  'unzipLazy',
  'unzipLazyAsync',
  'unzip',
  'unzipAsync',
  'TupleEnumerable.from',
  'AsyncTupleEnumerable.from',
];

// The programs in test/types assert exact types, and mark each wrong use with @ts-expect-error.
describe('the declarations', () => {
  const strictest = {
    noUncheckedIndexedAccess: true,
    exactOptionalPropertyTypes: true,
    declaration: true,
    outDir: 'out',
  };

  for (const type of ['commonjs', 'module']) {
    const programs = (...names) => {
      writeFileSync(
        join(installed({ 'test/types': type }), type, 'package.json'),
        JSON.stringify({ type }),
      );
      return names.map((name) => `${type}/${name}.ts`);
    };

    it(`accept right programs and refuse wrong ones, with only ES2022 in lib (${type})`, () => {
      expect(
        compile(programs(...PROGRAMS), {
          ...strictest,
          lib: ['es2022'],
        }),
      ).to.equal('');
    });

    it(`allow using and iterator helpers where lib has them (${type})`, () => {
      expect(compile(programs('using'), { ...strictest, lib: ['esnext', 'dom'] })).to.equal('');
    });
  }

  for (const [version, compiler] of Object.entries(COMPILERS)) {
    /** The lines of the compiler's error for each of these wrong calls. */
    function errorsOf(calls) {
      const head = `import * as lib from 'tuple-enumerable'; declare const rows: AsyncGenerator<[1, 2]>;`;
      writeFileSync(join(installed(), 'slips.ts'), [head, ...calls].join('\n'));
      const flags = ['--noEmit', '--strict', '--module', 'node16', '--target', 'es2022'];
      const errors = tsc(compiler, installed(), ...flags, 'slips.ts').split(/^(?=slips\.ts)/m);
      expect(errors).to.have.length(calls.length);
      return errors.map((error) => error.split('\n'));
    }

    it(`say to pass a key list, in the first line of the error for objects, on TypeScript ${version}`, () => {
      const errors = errorsOf(SELECTING.map((name) => `lib.${name}([{ id: 1 }])`));
      for (const [i, [line]] of errors.entries())
        expect(line, SELECTING[i]).to.include('Pass a list of keys');
    });

    it(`name the async twin for an async source, on TypeScript ${version}`, () => {
      // With a second argument, the compiler puts two lines of its own about overloads first.
      const slips = [
        ['lib.unzipLazy(rows)', 'unzipLazyAsync', 0],
        ['lib.unzip(rows)', 'unzipAsync', 0],
        ['lib.unzipKeyed(rows, [0])', 'unzipKeyedAsync', 0],
        ['lib.TupleEnumerable.from(rows)', 'AsyncTupleEnumerable.from', 0],
        ['new lib.TupleEnumerable(rows)', 'AsyncTupleEnumerable', 0],
        ['new lib.TupleEnumerable(rows, { width: 2 })', 'AsyncTupleEnumerable', 0],
        ...['{ width: 2 }', '[0]', '() => [1]'].flatMap((second) => [
          [`lib.unzipLazy(rows, ${second})`, 'unzipLazyAsync', 2],
          [`lib.unzip(rows, ${second})`, 'unzipAsync', 2],
          [`lib.TupleEnumerable.from(rows, ${second})`, 'AsyncTupleEnumerable.from', 2],
        ]),
      ];
      const errors = errorsOf(slips.map(([call]) => call));
      for (const [i, [call, twin, line]] of slips.entries()) {
        expect(errors[i][line], call).to.include(`Use ${twin} if the source is async`);
      }
    });

    it(`do not blame the items for a select that gives a promise or an object, on TypeScript ${version}`, () => {
      const calls = SELECTING.flatMap((name) => [
        `lib.${name}([[1]], async (row) => row)`,
        `lib.${name}([[1]], (row) => ({ row }))`,
      ]);
      for (const lines of errorsOf(calls)) {
        expect(lines.join()).to.not.include('These items are not arrays');
        // TypeScript 7 reports only the last overload, which takes a list of keys.
        if (version !== '7') expect(lines.join()).to.include('select must return an array');
      }
    });

    it(`say what is wrong with the into of unzipKeyed, on TypeScript ${version}`, () => {
      const slips = [
        ["['x'], { into: { x: Float64Array } }", 'use a function with ?? NaN'],
        ["['x'], { into: { x: Float64Array } }", "Pass convert: 'checked'"],
        ["['x'], { into: Float64Array }", "Pass convert: 'checked'"],
        ['undefined, { into: { x: Float64Array } }', "Pass convert: 'checked'"],
        [
          "{ y: () => [1] }, { into: Float64Array, convert: 'checked' }",
          'Convert it in a function',
        ],
        ['{ y: (item) => item.x }, { into: { y: Float64Array } }', 'use a function with ?? NaN'],
        ["['x'], { into: { x: BigInt64Array } }", 'must be a bigint'],
        ["['x'], { into: { y: Array } }", 'no column of this name'],
      ];
      const errors = errorsOf(
        slips.map(([args]) => `lib.unzipKeyed([{ x: 1 }, { x: null }], ${args})`),
      );
      slips.forEach(([args, advice], i) => expect(errors[i][0], args).to.include(advice));
    });

    it(`let Arrow and a worker take the result of unzipKeyed, on TypeScript ${version}`, () => {
      const name = `arrow-${version}`;
      const folder = join(installed({ 'test/types': name }), name);
      symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
      const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16'];
      expect(tsc(compiler, folder, ...flags, '--target', 'es2022', 'arrow.ts')).to.equal('');
    });

    it(`type unzipKeyed without strictNullChecks, on TypeScript ${version}`, () => {
      const folder = join(installed({ 'test/types': compiler }), compiler);
      const flags = ['--noEmit', '--strict', 'false', '--module', 'node16', '--target', 'es2022'];
      expect(tsc(compiler, folder, ...flags, 'loose.ts')).to.equal('');
    });

    it(`serve generic code that is exported, on TypeScript ${version}`, () => {
      const folder = join(installed({ 'test/types': compiler }), compiler);
      const flags = [
        '--noUncheckedIndexedAccess',
        '--strict',
        '--declaration',
        '--module',
        'node16',
        '--target',
        'es2022',
        '--outDir',
        'out',
      ];
      expect(tsc(compiler, folder, '--version')).to.include(` ${version}.`);
      expect(tsc(compiler, folder, ...flags, ...PROGRAMS.map((name) => `${name}.ts`))).to.equal('');
    });
  }
});
