import { expect } from 'chai';
import { DisposedError, splitByAsync, unzipLazyAsync } from '../../src/index.js';
import { expectFailure, failure, isPending, tick } from '../support/observe.js';
import { pairs, strictAsync } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { REPLAYS } from '../support/ways.js';

const initial = (word) => word[0];

for (const replay of REPLAYS) {
  describeTwins(`groups.delete with replay: ${replay}`, ({ splitBy, source }) => {
    it("disposes the key's column, and treats the key as new when it comes again", async () => {
      const groups = splitBy(source(['a1', 'b1', 'a2', 'c1', 'b2']), initial, { replay });
      const keys = groups.keys().values();
      await keys.next();
      await keys.next();
      const old = groups.get('a');
      for (const key of ['a', 'a', 'b', 'unknown']) await groups.delete(key);
      await expectFailure(() => old.toArray(), DisposedError, "'a'");
      expect(await keys.toArray()).to.deep.equal(['a', 'c', 'b']);
      await old.dispose();
      const columns = await Promise.all([...'abc'].map((key) => groups.get(key).toArray()));
      expect(columns).to.deep.equal([['a2'], ['b2'], ['c1']]);
    });

    it('forgets a key whose column is disposed already, and does nothing after disposal', async () => {
      const groups = splitBy(source(['a1', 'a2']), initial, { replay });
      groups.keys();
      await groups.get('a').take(1).toArray();
      await groups.get('a').dispose();
      await groups.delete('a');
      expect(await groups.get('a').take(1).toArray()).to.deep.equal(['a2']);
      await groups.dispose();
      await groups.delete('a');
    });
  });
}

describeTwins('groups.delete', ({ splitBy, source }) => {
  it('closes the source with the last read-once column, and reports its error', async () => {
    const groups = splitBy(source(String, { closeError: 'close' }), initial, { replay: false });
    groups.get('0');
    expect(await failure(() => groups.delete('0'))).to.equal('close');
  });
});

describe('groups.delete on the async side', () => {
  it("rejects the key's waiting reads, and frees those that it held up", async () => {
    const options = { replay: false, maxBuffered: 1, whenFull: 'wait' };
    const groups = splitByAsync(strictAsync(['a1', 'a2', 'b1']), initial, options);
    groups.get('a');
    const [b, c] = [groups.get('b').toArray(), failure(groups.get('c').toArray())];
    expect(await isPending(b)).to.equal(true);
    await Promise.all([groups.delete('c'), groups.delete('a')]);
    expect([await b, (await c).code]).to.deep.equal([['b1'], 'ERR_DISPOSED']);
  });
});

describe('an async column or key without replay', () => {
  const once = { replay: false };

  it('can be asked for until the first item has arrived', async () => {
    const groups = splitByAsync(strictAsync(['a1', 'b1']), initial, once);
    const reads = [groups.get('a').toArray(), groups.get('b').toArray(), groups.keys().toArray()];
    expect(await Promise.all(reads)).to.deep.equal([['a1'], ['b1'], ['a', 'b']]);
    const columns = unzipLazyAsync(strictAsync(pairs(1), { onPull: tick }), once);
    expect(await Promise.all([columns[0].toArray(), columns[1].toArray()])).to.deep.equal([
      [0],
      ['s0'],
    ]);
    expect(() => columns[2]).to.throw(TypeError, 'not stored');
  });

  it('is never late if the source ends with no item', async () => {
    const groups = splitByAsync(strictAsync([]), initial, once);
    expect([await groups.get('a').toArray(), await groups.get('b').toArray()]).to.deep.equal([
      [],
      [],
    ]);
  });
});
