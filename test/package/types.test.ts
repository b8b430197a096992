import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, COMPILERS, installed, tsc } from '../support/consumer.js';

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
        compile(programs('root', 'collect', 'pairs', 'generic', 'helpers', 'compatible'), {
          ...strictest,
          lib: ['es2022'],
        }),
      ).to.equal('');
    });

    it(`allow using and iterator helpers where lib has them (${type})`, () => {
      expect(compile(programs('using'), { ...strictest, lib: ['esnext', 'dom'] })).to.equal('');
    });
  }

  for (const name of ['unzipLazy', 'unzipLazyAsync', 'unzip', 'unzipAsync']) {
    it(`say to pass a key list, in the first line of the error, when ${name} gets objects`, () => {
      const program = `import { ${name} } from 'tuple-enumerable';\n${name}([{ id: 1 }]);`;
      writeFileSync(join(installed(), 'objects.ts'), program);
      expect(compile(['objects.ts'], { noEmit: true }).split('\n')[0]).to.include(
        'Pass a list of keys',
      );
    });
  }

  for (const [version, compiler] of Object.entries(COMPILERS)) {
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
      expect(
        tsc(
          compiler,
          folder,
          ...flags,
          'generic.ts',
          'root.ts',
          'collect.ts',
          'pairs.ts',
          'helpers.ts',
          'compatible.ts',
        ),
      ).to.equal('');
    });
  }
});
