import { expect } from 'chai';
import { BufferLimitError, memoize, tee } from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { pair, pairs, strict } from '../support/strict-source.js';

describe('a BiStream method that a cap error stops', () => {
  const streams = {
    join: (file, capped) => BiStream.from(file).join(capped),
    zip: (file, capped) => BiStream.zip(file, capped),
    'zip and mapValues': (file, capped) => BiStream.zip(capped, file).mapValues(String),
    flatMap: (file, capped) => BiStream.from(file).flatMap(() => capped),
    concat: (file, capped) => BiStream.concat(BiStream.zip(file, capped)),
  };
  const methods = {
    toMap: (stream) => stream.toMap(),
    groupByKey: (stream) => stream.groupByKey(),
    forEach: (stream) => stream.forEach(() => {}),
    every: (stream) => stream.every(() => true),
  };

  for (const [name, make] of Object.entries(streams)) {
    for (const [method, consume] of Object.entries(methods)) {
      it(`closes the other sources of ${name}, and not the capped column (${method})`, () => {
        const file = strict(pair);
        const [capped, lagging] = tee(strict(pairs(5)), 2, { replay: false, maxBuffered: 2 });
        expect(() => consume(make(file, capped))).to.throw(BufferLimitError);
        expect(file.closes).to.equal(1);
        lagging.dispose();
        expect(capped.toArray()).to.deep.equal(pairs(5).slice(2));
      });
    }
  }

  it('leaves no pass behind that would count towards the cap', () => {
    const column = memoize(strict(pairs(20)), { replay: 1, maxBuffered: 2 });
    const held = column.values();
    expect(() => BiStream.from(column).inverse().toMap()).to.throw(BufferLimitError);
    held.return();
    expect(column.toArray()).to.deep.equal(pairs(20).slice(1));
  });
});
