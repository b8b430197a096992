import { transformSync as babel } from '@babel/core';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import ts from 'typescript';
import { installed, run } from '../support/consumer.js';

function bundle(contents, format = 'esm') {
  const stdin = { contents, resolveDir: installed() };
  const { outputFiles, metafile } = buildSync({
    stdin,
    format,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    platform: 'neutral',
  });
  const files = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );
  return {
    code: outputFiles[0].text,
    files: files.map(([path]) => path.split('dist/esm/')[1]).join('\n'),
    reached: Object.keys(metafile.inputs),
  };
}

describe('a bundle', () => {
  it('of unzipLazy alone is at most 15 kB, with no async, eager, routing, collector or pair code', () => {
    const { code, files } = bundle("export { unzipLazy } from 'tuple-enumerable'");
    expect(gzipSync(code).length).to.be.at.most(15_000);
    expect(code).to.not.include('ERR_CELL');
    expect(files)
      .to.include('sync/unzip-lazy')
      .and.not.match(/async|stream|eager|collect|pairs|group|partition|split-by|[/-]zip\./);
  });

  it('of zipAsync alone is at most 11 kB, with no split and no store', () => {
    const { code, files } = bundle("export { zipAsync } from 'tuple-enumerable'");
    expect(gzipSync(code).length).to.be.at.most(11_000);
    expect(files)
      .to.include('async/zip')
      .and.not.match(/split|store/);
  });

  it('of teeAsync has no fanOut', () => {
    expect(bundle("export { teeAsync } from 'tuple-enumerable'").files)
      .to.include('async/tee')
      .and.not.include('fan-out');
  });

  it('of the other async functions has no part of broadcast', () => {
    const names = 'unzipAsync, unzipKeyedAsync, unzipLazyAsync, zipAsync, fanOut, splitByAsync';
    const filesOf = (exported) => bundle(`export { ${exported} } from 'tuple-enumerable'`).files;
    expect(filesOf(names)).to.not.include('broadcast');
    expect(filesOf('broadcast')).to.include('broadcast/late-adapter');
  });

  it('of the root reaches neither collectors nor pairs, and one of collectors nothing lazy', () => {
    expect(bundle("export * from 'tuple-enumerable'").reached.join()).to.not.match(
      /esm\/(collect|pairs)\//,
    );
    expect(bundle("export * from 'tuple-enumerable/collect'").reached.join()).to.not.match(
      /esm\/(split|store|a?sync)\//,
    );
  });

  it('of everything needs no other package, no Node and no Symbol.dispose, and patches no global', () => {
    const { code } = bundle(
      `import * as root from 'tuple-enumerable';
       import * as collect from 'tuple-enumerable/collect';
       import * as pairs from 'tuple-enumerable/pairs';
       report({ ...root, ...collect, ...pairs });`,
      'iife',
    );
    let api;
    const context = createContext({ report: (exports) => (api = exports) });
    runInContext(
      'Symbol = Object.assign(() => {}, { iterator: Symbol.iterator, asyncIterator: Symbol.asyncIterator, for: Symbol.for })',
      context,
    );
    const globals = () =>
      runInContext(
        `[globalThis, Symbol, Object.prototype, Array.prototype, [].keys().__proto__.__proto__]
         .flatMap(Reflect.ownKeys).map(String).join()`,
        context,
      );
    const before = globals();
    runInContext(code, context);
    expect(globals()).to.equal(before);
    const column = api.memoize([1]);
    column[Symbol.for('Symbol.dispose')]();
    expect(() => column.at(0)).to.throw('disposed');
  });
});

describe('on a runtime that lacks a global', () => {
  const CORE =
    'globalThis undefined NaN Infinity Object Function Array String Number Boolean Symbol Math Date Promise RegExp Error TypeError RangeError Map Set WeakMap Proxy Reflect'.split(
      ' ',
    );
  // A new context has the language's globals, and none of a host's, such as timers.
  const optional = runInContext('Object.getOwnPropertyNames(globalThis)', createContext()).filter(
    (name) => !CORE.includes(name),
  );
  const program = `
    import * as root from 'tuple-enumerable';
    import * as collect from 'tuple-enumerable/collect';
    import * as pairs from 'tuple-enumerable/pairs';
    const [fast, slow] = root.tee('ab', 2, { replay: false, maxBuffered: 1, whenFull: 'evict' });
    const { a } = root.unzipKeyed([{ a: 1 }], ['a'], { into: { a: Array } });
    report([fast.toArray(), slow.dispose(), a].join());
    globalThis.everyExport = [root, collect, pairs];`;

  it('the package loads and works, whichever optional one that is', () => {
    expect(optional).to.include.members(['BigInt64Array', 'WeakRef', 'BigInt']);
    const { code } = bundle(program, 'iife');
    for (const missing of [...optional.map((name) => [name]), optional]) {
      let result;
      const context = createContext({ report: (text) => (result = text) });
      runInContext(
        `${missing.map((name) => `delete globalThis.${name};`).join('')}${code}`,
        context,
      );
      expect(result, `without ${missing}`).to.equal('a,b,,1');
    }
  });
});

describe("React Native's Babel preset", () => {
  for (const build of ['esm', 'cjs']) {
    it(`compiles every file of the ${build} build, and the result works`, () => {
      const from = join(installed(), 'node_modules/tuple-enumerable/dist', build);
      const to = join(installed(), `metro-${build}`);
      const presets = [['module:@react-native/babel-preset', { enableBabelRuntime: false }]];
      for (const file of readdirSync(from, { recursive: true }).filter((name) =>
        name.endsWith('.js'),
      )) {
        const { code } = babel(readFileSync(join(from, file), 'utf8'), { filename: file, presets });
        mkdirSync(dirname(join(to, file)), { recursive: true });
        writeFileSync(join(to, file), code);
      }
      const program = `
        const { unzipLazy, memoizeAsync, fanOut, DisposedError } = require('./index.js');
        const { BiStream } = require('./pairs/index.js');
        const [ints, chars] = unzipLazy([[1, 'a'], [2, 'b']], { replay: 2 });
        console.log(ints.map((n) => -n).toArray(), chars.at(1), BiStream.zip('a', [1]).toMap());
        ints.dispose();
        try { ints.at(0); } catch (error) { console.log(error instanceof DisposedError); }
        fanOut(memoizeAsync('xy').flatMap((c) => [c, c]), [(all) => all.toArray()]).then(console.log);`;
      expect(run(to, process.execPath, '-e', program)).to.equal(
        "[ -1, -2 ] b Map(1) { 'a' => 1 }\ntrue\n[ [ 'x', 'x', 'y', 'y' ] ]\n",
      );
    });
  }
});

describe('destructuring compiled to ES5', () => {
  const program = `
    var api = require('tuple-enumerable');
    const [a, b] = api.unzipLazy([[1, 'a']]);
    const [, d] = api.unzipLazy([[2, 'b']], { replay: false });
    const [e] = api.unzipLazy([[3, 'c']], { width: 2 });
    let message;
    try { const [, ...rest] = api.unzipLazy([]); } catch (error) { message = error.message; }
    console.log(a.at(0), b.at(0), d.toArray()[0], e.at(0), /Pass width/.test(message));`;
  const typeScript = (downlevelIteration) =>
    ts.transpile(program, {
      target: ts.ScriptTarget.ES5,
      downlevelIteration,
      ignoreDeprecations: '6.0',
    });
  const compilers = {
    TypeScript: () => typeScript(false),
    'TypeScript with downlevelIteration': () => typeScript(true),
    Babel: () => babel(program, { presets: [['@babel/preset-env', { targets: 'ie 11' }]] }).code,
  };
  for (const [name, compile] of Object.entries(compilers)) {
    it(`works with the helpers of ${name}`, () => {
      const code = compile();
      expect(code).to.not.include('[a, b]');
      writeFileSync(join(installed(), 'es5.cjs'), code);
      expect(run(installed(), process.execPath, 'es5.cjs')).to.equal('1 a b 3 true\n');
    });
  }
});
