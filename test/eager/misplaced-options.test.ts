import { expect } from 'chai';
import { RowShapeError } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { describeTwins } from '../support/twins.js';

const ADVICE = 'pass undefined for fields';

describeTwins('unzipKeyed with options in the place of fields', ({ unzipKeyed, source }) => {
  it('refuses a value that can be no field, before it opens the source', async () => {
    for (const options of [
      { into: { a: Int8Array } },
      { into: Int8Array },
      Object.create({ into: Int8Array }),
      Object.create({ into: { a: Int8Array } }),
      { convert: 'checked', missing: ['NA'] },
      { convert: 'checked', sizeHint: undefined, into: Int8Array },
      { signal: new AbortController().signal },
      null,
    ]) {
      const items = source([]);
      await expectFailure(() => unzipKeyed(items, options), TypeError, ADVICE);
      expect(items.opens).to.equal(0);
    }
  });

  it('refuses a value that is no key of the first item, and closes the source', async () => {
    for (const options of [
      { convert: 'checked' },
      { convert: 'unchecked' },
      { sizeHint: 406 },
      { limit: 100 },
      { sizeHint: 2, convert: 'checked' },
    ]) {
      for (const item of [{ a: 1 }, [1], 7]) {
        const items = source([item, item]);
        await expectFailure(() => unzipKeyed(items, options), TypeError, ADVICE);
        expect(items).to.include({ pulls: 1, closes: 1 });
      }
    }
  });

  it('reads a field that is named like an option, if the first item has its key', async () => {
    expect(await unzipKeyed(source([['a', 'b'], ['c']]), { limit: 1 })).to.deep.equal({
      limit: ['b', undefined],
    });
    for (const item of [{ checked: undefined }, Object.create({ checked: undefined })]) {
      const columns = await unzipKeyed([item], { convert: 'checked' });
      expect(columns).to.deep.equal({ convert: [undefined] });
    }
    await expectFailure(() => unzipKeyed([null], { sizeHint: 1 }), RowShapeError, 'Row 0');
  });

  it('reads fields that cannot be options, even if the first item lacks their keys', async () => {
    for (const fields of [
      { into: 'a' },
      { into: ({ a }) => a },
      { signal: 'a' },
      { limit: 'a' },
      { convert: 'checked', other: 'a' },
      ['sizeHint', 'a'],
    ]) {
      const columns = await unzipKeyed([{}, { a: 1 }], fields);
      expect(Object.values(columns).at(-1)).to.deep.equal([undefined, 1]);
    }
  });

  it('points to into for a typed array as a field', async () => {
    const items = source([{ a: 1 }]);
    const call = () => unzipKeyed(items, { a: Float64Array });
    await expectFailure(call, TypeError, "fields['a']", 'Float64Array', 'the option into');
    expect(items.opens).to.equal(0);
  });
});
