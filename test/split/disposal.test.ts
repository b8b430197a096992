import { expect } from 'chai';
import { DisposedError } from '../../src/index.js';
import { expectFailure, failure, tracker } from '../support/observe.js';
import { pair, pairs } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { REPLAYS } from '../support/ways.js';

for (const replay of REPLAYS) {
  describeTwins(
    `disposal with replay: ${replay}`,
    ({ Enumerable, unzipLazy, tee, memoize, source, using }) => {
      it('closes an unread source once, by either name, on every object', async () => {
        const makers = [
          (s) => new Enumerable(s, { replay }),
          (s) => unzipLazy(s, { replay }),
          (s) => tee(s, 2, { replay }),
          (s) => memoize(s, { replay }),
        ];
        for (const make of makers) {
          for (const key of ['dispose', using]) {
            const rows = source(pair);
            const object = make(rows);
            expect(key in object).to.equal(true);
            await object[key]();
            await object[key]();
            expect(rows).to.include({ pulls: 0, closes: 1 });
          }
        }
      });

      it('makes every read throw, also one under way, and never looks like the end', async () => {
        const rows = new Enumerable(source(pairs(2)), { replay });
        const [a, b] = rows.columns();
        const [underWay, exhausted] = [b.values(), b.take(1)];
        await a.toArray();
        await underWay.next();
        await exhausted.next();
        await rows.dispose();
        const reads = [
          () => underWay.next(),
          () => underWay.next(),
          () => exhausted.next(),
          () => a.toArray(),
          () => a.take(0).next(),
          () => rows.column(5).toArray(),
        ];
        if (replay) reads.push(() => a.at(0));
        if (replay === true) reads.push(() => rows.toArrays());
        for (const read of reads) {
          const error = await expectFailure(read, DisposedError, 'is disposed');
          expect(error).to.include({ name: 'DisposedError', code: 'ERR_DISPOSED' });
          expect(error.message).to.match(/^(Column \d|The buffer) /);
        }
      });

      it('throws what return() throws, and is disposed all the same', async () => {
        const rows = new Enumerable(source(pair, { closeError: 0 }), { replay });
        const [a] = rows.columns();
        expect(await failure(() => rows.dispose())).to.equal(0);
        expect(rows.disposed).to.equal(true);
        await expectFailure(() => a.toArray(), DisposedError, 'Column 0');
        await rows.dispose();
      });

      it('keeps an iterator done that was left before', async () => {
        const column = memoize(source(pair), { replay });
        const pass = column.take(5);
        await pass.return();
        await column.dispose();
        expect((await pass.next()).done).to.equal(true);
      });

      it('is final even if the pull in which it was called fails', async () => {
        const onPull = () => void rows.dispose();
        const rows = new Enumerable(source([], { error: 'boom', onPull }), { replay });
        await expectFailure(() => rows.column(0).toArray(), DisposedError);
        expect(rows.disposed).to.equal(true);
      });

      it('can be wrapped or replaced like any method', async () => {
        const columns = tee(source(pair), 2, { replay });
        expect(Object.getOwnPropertyDescriptor(columns, using)).to.include({
          writable: true,
          configurable: true,
        });
        await columns.dispose();
      });

      it('works on a source that has no return()', async () => {
        const rows = new Enumerable({ next: () => ({ value: [1] }) }, { replay });
        await rows.dispose();
        expect(rows.disposed).to.equal(true);
      });

      it('leaves the other columns working, and goes with the last one handed out', async () => {
        const wide = source((i) => [i, -i, 'unused']);
        const rows = new Enumerable(wide, { replay });
        const [a, b] = rows.columns();
        await a.take(2).toArray();
        await a.dispose();
        await a.dispose();
        await expectFailure(() => a.toArray(), DisposedError, 'Column 0');
        expect(await b.take(3).toArray()).to.deep.equal([-0, -1, -2]);
        expect([wide.closes, rows.disposed]).to.deep.equal([0, false]);
        await b.dispose();
        expect([wide.closes, rows.disposed]).to.deep.equal([1, true]);
      });

      it('does not count a column that a pattern skips', async () => {
        const rows = source(pair);
        const [, b] = unzipLazy(rows, { replay });
        await b.dispose();
        expect(rows.closes).to.equal(1);
      });

      for (const place of ['source', 'select']) {
        it(`closes the source after the pull when called from inside the ${place}`, async () => {
          const selected = [];
          const disposeAt = (here, i) => void (here === place && i === 1 && columns.dispose());
          const rows = source(pair, { onPull: (i) => disposeAt('source', i) });
          const select = (row, i) => (selected.push(i), disposeAt('select', i), row);
          const columns = unzipLazy(rows, select, { replay });
          await expectFailure(() => columns[0].toArray(), DisposedError);
          expect(rows).to.include({ pulls: 2, closes: 1 });
          expect(selected).to.deep.equal(place === 'source' ? [0] : [0, 1]);
        });
      }

      it('frees the values of one column, then of all, while iterators are still held', async () => {
        const [left, right, rowArrays] = [tracker(), tracker(), tracker()];
        const rows = source(() => rowArrays.track([left.track(), right.track(), 0]));
        const columns = unzipLazy(rows, { replay });
        const [a, b, c] = columns;
        const passes = [a.values(), b.values()];
        await c.take(600).toArray();
        expect([await left.alive(), await right.alive(), await rowArrays.alive()]).to.deep.equal([
          600, 600, 0,
        ]);
        await a.dispose();
        await c.take(700).toArray();
        expect(await left.alive()).to.equal(0);
        await columns.dispose();
        expect(await right.alive()).to.equal(0);
        for (const pass of passes) await expectFailure(() => pass.next(), DisposedError);
      });

      it('lets go of the source and of a stored error', async () => {
        const objects = tracker();
        const open = memoize([objects.track(), objects.track()], { replay });
        const failed = memoize(
          {
            next() {
              throw objects.track();
            },
          },
          { replay },
        );
        await failure(() => failed.toArray()).then(() => {});
        await open.dispose();
        await failed.dispose();
        expect(await objects.alive()).to.equal(0);
        for (const column of [open, failed])
          await expectFailure(() => column.toArray(), DisposedError);
      });
    },
  );
}

describeTwins('toArrays', ({ Enumerable, source }) => {
  it('throws for a disposed column', async () => {
    const rows = new Enumerable(source(pairs(2)), { width: 2 });
    await rows.columns()[1].dispose();
    await expectFailure(() => rows.toArrays(), DisposedError, 'Column 1');
  });
});
