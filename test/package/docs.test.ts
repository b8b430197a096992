import { expect } from 'chai';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { compile, COMPILERS, installed, run, tsc } from '../support/consumer.js';
import { listExports } from '../support/exports.js';
import { codeOf, RECIPE_PAGES } from '../support/recipes.js';

const PAGES = [
  'README.md',
  'perf/README.md',
  'test/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The fenced blocks of a page, each named after the heading above it. */
function blocksOf(page) {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(({ 1: language, 2: code, index }) => {
    const heading = text
      .slice(0, index)
      .match(/^#+ .*/gm)
      .at(-1);
    return { title: `${page} ${heading}`, language, code };
  });
}

/** A recipe that exports functions prints nothing. The tests in test/recipes call them. */
const isRecipe = ({ title, code }) =>
  RECIPE_PAGES.some((page) => title.startsWith(page)) && /^export /m.test(code);

/** The examples in doc comments, which leave out their imports. */
function commentExamples() {
  const exports = listExports();
  return exports.flatMap(({ name, examples }) =>
    examples.map((code) => {
      const used = exports.filter((other) => new RegExp(`(?<![.\\w])${other.name}\\b`).test(code));
      const imports = used.map(
        ({ entry, name, isType }) =>
          `import ${isType ? 'type ' : ''}{ ${name} } from '${entry}';\n`,
      );
      return { title: `the doc comment of ${name}`, code: imports.join('') + code };
    }),
  );
}

describe("the README's first example", () => {
  const [{ code }] = blocksOf('README.md');
  const output = [...code.matchAll(/\/\/ => (.*)/g)].map((match) => `${match[1]}\n`).join('');

  it('runs as JavaScript, without its one type', () => {
    writeFileSync(join(installed(), 'first.mjs'), code.replace(/: Generator<.*>/, ''));
    expect(run(installed(), process.execPath, 'first.mjs')).to.equal(output);
  });

  for (const [version, compiler] of Object.entries(COMPILERS)) {
    it(`runs as TypeScript ${version} under tsc --init, with exact column types`, () => {
      const folder = join(installed(), `first-${version}`);
      mkdirSync(folder);
      writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
      const types = `
        import type { Column } from 'tuple-enumerable';
        type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
        export const exact: Same<[typeof ints, typeof chars], [Column<number>, Column<string>]> = true;`;
      // That version's settings are for CommonJS.
      const extension = version === '5.6' ? 'cts' : 'ts';
      writeFileSync(join(folder, `first.${extension}`), code + types);
      tsc(compiler, folder, '--init');
      expect(tsc(compiler, folder)).to.equal('');
      expect(run(folder, process.execPath, `first.${extension.replace('t', 'j')}`)).to.equal(
        output,
      );
    });
  }
});

describe('the documentation', () => {
  const blocks = PAGES.flatMap(blocksOf);
  const examples = [...blocks.filter(({ language }) => language === 'ts'), ...commentExamples()];
  const settings = {
    lib: ['esnext', 'dom'],
    types: ['node'],
    typeRoots: [resolve('node_modules/@types')],
    skipLibCheck: true,
  };
  let errors;

  before(() => {
    const folder = join(installed(), 'docs');
    mkdirSync(folder);
    // The examples may use the peers and Node's types; the package itself comes from the tarball.
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    examples.forEach(({ code }, i) => writeFileSync(join(folder, `${i}.mts`), code));
    errors = compile(
      examples.map((_, i) => `docs/${i}.mts`),
      settings,
    );
  });

  it('has only examples that compile', () => expect(errors).to.equal(''));

  it("has recipes that also compile without the DOM's types", () => {
    const files = examples.flatMap((example, i) => (isRecipe(example) ? `docs/${i}.mts` : []));
    expect(compile(files, { ...settings, lib: ['esnext'], noEmit: true })).to.equal('');
  });

  it("has recipes for browsers that compile without Node's types", () => {
    const files = ['toResponse', 'useItems'].map(
      (name) => `docs/${examples.findIndex(({ code }) => code === codeOf(name))}.mts`,
    );
    expect(compile(files, { ...settings, types: [], noEmit: true })).to.equal('');
  });

  it('has a test in test/recipes for each function that a recipe exports', () => {
    const files = readdirSync('test/recipes').map((name) => `test/recipes/${name}`);
    const tests = [...files, 'test/support/topic-feed.ts'].map((file) => readFileSync(file));
    for (const { code } of examples.filter(isRecipe)) {
      for (const [, name] of code.matchAll(/^export .*?(\w+)[<(]/gm))
        expect(tests.join().includes(`recipe('${name}'`), name).to.equal(true);
    }
  });

  // `// => text` states the next line of output. Line breaks within one value do not count.
  examples.forEach(({ title, code }, i) => {
    if (isRecipe({ title, code })) {
      it(`can import ${title}`, () =>
        expect(run(installed(), process.execPath, `docs/${i}.mjs`)).to.equal(''));
      return;
    }
    if (code.includes("from 'node:test'")) {
      it(`has a passing test in ${title}`, () =>
        expect(
          run(installed(), process.execPath, '--test-reporter=tap', `docs/${i}.mjs`),
        ).to.include('# pass 1\n# fail 0'));
      return;
    }
    it(`states the output of ${title}`, () => {
      const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
      const stated = [...code.matchAll(/\/\/ => (.*)/g)].map((match) => match[1]).join(' ');
      expect(stated).to.not.equal('');
      expect(squeeze(run(installed(), process.execPath, `docs/${i}.mjs`))).to.equal(
        squeeze(stated),
      );
    });
  });

  it('has only links that lead somewhere', () => {
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, '')
        .replaceAll(' ', '-');
    for (const page of PAGES) {
      for (const [link, file, anchor] of readFileSync(page, 'utf8').matchAll(
        /\]\(([^):#]*)#?([^):]*)\)/g,
      )) {
        const text = readFileSync(file ? join(dirname(page), file) : page, 'utf8');
        if (anchor) expect(text.match(/^#+ .*/gm).map(slug), `${page} ${link}`).to.include(anchor);
      }
    }
  });

  it('has no other code than commands that exist', () => {
    const { scripts } = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const { title, language, code } of blocks.filter((block) => block.language !== 'ts')) {
      expect(language, title).to.be.oneOf(['sh', 'mermaid']);
      for (const [, script] of code.matchAll(/npm (?:run )?(?!ci|install)([\w:]+)/g))
        expect(scripts, title).to.have.property(script);
    }
  });
});
