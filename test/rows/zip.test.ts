import { expect } from 'chai';
import { expectFailure, failure, outcome } from '../support/observe.js';
import { pairs } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

describeTwins('zip', ({ zip, unzipLazy, source }) => {
  const endless = (options) => source((i) => i, options);

  it('is lazy, ends with the shortest, and closes the others', async () => {
    const sources = [endless(), source(['a', 'b']), endless()];
    const rows = zip(...sources);
    expect(sources.map(({ opens, pulls }) => opens - pulls)).to.deep.equal([1, 1, 1]);
    expect(await rows.toArray()).to.deep.equal([
      [0, 'a', 0],
      [1, 'b', 1],
    ]);
    expect(sources.map(({ pulls, closes }) => [pulls, closes])).to.deep.equal([
      [3, 1],
      [3, 0],
      [2, 1],
    ]);
  });

  it('undoes unzipLazy, also without replay', async () => {
    const [a, b] = unzipLazy(source(pairs(5)), { replay: false, maxBuffered: 1 });
    expect(await zip(a, b).toArray()).to.deep.equal(pairs(5));
  });

  it('gives nothing for no sources', async () => {
    expect(await zip().toArray()).to.deep.equal([]);
  });

  it('closes every source when left, even unread and even if one fails to close', async () => {
    const sources = [endless(), endless({ closeError: 0 }), endless()];
    expect(await failure(() => zip(...sources).return())).to.equal(0);
    expect(sources.map(({ closes }) => closes)).to.deep.equal([1, 1, 1]);
  });

  it('closes the others when one fails, and keeps throwing that error', async () => {
    const other = endless({ closeError: 'close' });
    const rows = zip(other, source(['a'], { error: undefined }));
    expect(await outcome(rows)).to.deep.equal({ items: [[0, 'a']], error: undefined });
    expect(await failure(() => rows.next())).to.equal(undefined);
    expect(other.closes).to.equal(1);
  });

  it('leaves no source open when another cannot be opened', async () => {
    const first = endless();
    expect(
      await failure(() =>
        zip(first, {
          [Symbol.iterator]() {
            throw 'open';
          },
        }),
      ),
    ).to.equal('open');
    expect(first.closes).to.equal(1);
    await expectFailure(() => zip(endless(), 7), TypeError, 'sources[1]');
  });
});
