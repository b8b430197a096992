import { expect } from 'chai';
import { BufferLimitError, RowShapeError, zip as syncZip } from '../../src/index.js';
import { expectFailure, failure, outcome } from '../support/observe.js';
import { pairs, range, strict } from '../support/strict-source.js';
import { async, describeTwins } from '../support/twins.js';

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

for (const concurrent of [undefined, true]) {
  describeTwins(
    `the modes of zip${concurrent ? ', concurrent' : ''}`,
    ({ zip, tee, source, using }) => {
      if (concurrent && using !== async.using) return;
      const options = (mode) => (concurrent ? { mode, concurrent } : { mode });
      const _ = undefined;

      it('pad to the longest, and leave an ended source alone', async () => {
        const sources = [source([1]), source(['a', 'b', 'c']), source([_, _])];
        expect(await zip(...sources, options('longest')).toArray()).to.deep.equal([
          [1, 'a', _],
          [_, 'b', _],
          [_, 'c', _],
        ]);
        expect(sources.map(({ pulls }) => pulls)).to.deep.equal([2, 4, 3]);
        expect(await zip(options('longest')).toArray()).to.deep.equal([]);
      });

      it('accept equal lengths when strict', async () => {
        expect(
          await zip(source([1]), source([2]), source([3]), options('strict')).toArray(),
        ).to.deep.equal([[1, 2, 3]]);
      });

      for (const short of [0, 1, 2]) {
        it(`name the row and source ${short} when it ends early, and close the others`, async () => {
          const sources = range(3).map((i) =>
            source(range(i === short ? 2 : 5), { closeError: 'close' }),
          );
          const rows = zip(...sources, options('strict'));
          const { items, error } = await outcome(rows);
          expect(error).to.be.instanceOf(RowShapeError).and.include({ row: 2 });
          expect(error.message).to.include('Row 2').and.include(`sources[${short}] has ended`);
          expect(await failure(() => rows.next())).to.equal(error);
          expect([items.length, ...sources.map(({ closes }) => closes)]).to.deep.equal([
            2,
            ...range(3).map((i) => +(i !== short)),
          ]);
        });
      }

      for (const mode of ['shortest', 'longest', 'strict']) {
        it(`go on after a cap error in the middle of a row (${mode})`, async () => {
          const [a, b] = tee(source(range(3)), 2, { replay: false, maxBuffered: 1 });
          const rows = zip(source([...'xyz']), a, source([...'XYZ']), options(mode));
          for (let i = 0; i < 2; i++) {
            await expectFailure(() => rows.toArray(), BufferLimitError);
            await b.take(1).toArray();
          }
          expect((await rows.toArray()).join(' ')).to.equal('x,0,X y,1,Y z,2,Z');
          await b.dispose();
        });
      }
    },
  );
}

describeTwins('the last argument of zip', ({ zip }) => {
  it('is a source if it is one, however plain', async () => {
    const [bare, iterable] = [
      { next: () => ({ value: 1 }) },
      { [Symbol.iterator]: () => 'b'[Symbol.iterator]() },
    ];
    expect(await zip('a', bare).toArray()).to.deep.equal([['a', 1]]);
    expect(await zip('a', iterable).toArray()).to.deep.equal([['a', 'b']]);
    expect(await zip('a', {}).toArray()).to.deep.equal([['a']]);
  });

  it('is checked before any source is opened', async () => {
    const unopened = strict([]);
    await expectFailure(
      () => zip(unopened, { mode: 'widest' }),
      TypeError,
      'mode must',
      "'strict'",
    );
    await expectFailure(() => zip(unopened, { padding: 0 }), TypeError, "Unknown option 'padding'");
    for (const bad of [{ signal: 1 }, { concurrent: 1 }])
      await expectFailure(() => zip(unopened, bad), TypeError, Object.keys(bad)[0]);
    expect(unopened.opens).to.equal(0);
    await expectFailure(() => zip([], new Date()), TypeError, 'sources[1]');
  });
});

describe('a source of zip that uses the zip', () => {
  it('cannot read the row in the making', () => {
    const rows = syncZip(strict([1], { onPull: () => rows.next() }));
    expect(() => rows.next()).to.throw(TypeError, 'the row that it is part of');
  });

  it('is closed after its pull if it leaves', () => {
    const items = strict([1, 2], { onPull: (i) => i === 1 && rows.return() });
    const rows = syncZip(items, 'ab');
    expect([rows.toArray(), items.closes]).to.deep.equal([[[1, 'a']], 1]);
  });
});
