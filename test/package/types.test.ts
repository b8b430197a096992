import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, installed } from '../support/consumer.js';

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
        compile(programs('root', 'collect', 'pairs'), { ...strictest, lib: ['es2022'] }),
      ).to.equal('');
    });

    it(`allow using and iterator helpers where lib has them (${type})`, () => {
      expect(compile(programs('using'), { ...strictest, lib: ['esnext', 'dom'] })).to.equal('');
    });
  }
});
