import { expect } from 'chai';
import { heap, outcome, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { ways } from '../support/ways.js';

describeTwins("whenFull: 'drop-oldest'", (api) => {
  const { source, splitBy, tee } = api;
  const dropping = (replay, maxBuffered) => ({ replay, maxBuffered, whenFull: 'drop-oldest' });

  for (const [name, { make, routes }] of Object.entries(ways)) {
    for (const replay of [false, 1]) {
      it(`leaves a slow reader of ${name} the latest cells (replay: ${replay})`, async () => {
        const { columns } = make(api, source(range(10), { error: 0 }), dropping(replay, 2));
        const slow = columns[1].values();
        expect((await outcome(columns[0])).items).to.have.length(routes ? 5 : 10);
        expect(await outcome(slow)).to.deep.equal({ items: routes ? [7, 9] : [8, 9], error: 0 });
      });
    }
  }

  for (const replay of [false, 0]) {
    it(`lets go of what it drops, and a take still gives its count (replay: ${replay})`, async () => {
      const cells = tracker();
      const columns = tee(
        source((i) => cells.track({ i })),
        2,
        dropping(replay, 1),
      );
      const slow = columns[1].take(2);
      await columns[0]
        .take(50)
        .map(() => 0)
        .toArray();
      expect(await cells.alive()).to.equal(1);
      expect(await slow.toArray()).to.deep.equal([{ i: 49 }, { i: 50 }]);
      await columns.dispose();
    });
  }

  for (const replay of [0, 2, 5]) {
    it(`keeps at most maxBuffered cells for all the passes that nobody reads (replay: ${replay})`, async () => {
      const [cells, cursors] = [tracker(), tracker()];
      const [column] = tee(
        source((i) => cells.track({ i })),
        1,
        dropping(replay, 5),
      );
      const [reader, held] = [column.values(), [column.values(), column.take(7)]];
      for (let i = 0; i < 200; i++) {
        await (async () => void cursors.track(column.values()))();
        await reader.next();
      }
      expect([await cells.alive(), await cursors.alive()]).to.deep.equal([5, 0]);
      expect((await held[0].next()).value).to.deep.equal({ i: 195 });
      expect((await held[1].toArray()).map(({ i }) => i)).to.deep.equal(range(7, 195));
      await column.dispose();
    });
  }

  it('frees those cells when the last such pass is left, or its column disposed', async () => {
    const cells = tracker();
    const columns = tee(
      source(() => cells.track()),
      2,
      dropping(0, 5),
    );
    const [left] = columns.map((column) => column.values());
    await columns[0].take(20).forEach(() => {});
    await left.return();
    expect(await cells.alive()).to.equal(5);
    await columns[1].dispose();
    expect(await cells.alive()).to.equal(0);
    await columns.dispose();
  });

  it('keeps nothing for each forgotten pass (slow)', async () => {
    const [column] = tee(
      source((i) => i),
      1,
      dropping(1, 4),
    );
    let index = 0;
    async function forget(count) {
      for (let i = 0; i < count; i++) await column.from(index++).next();
    }
    await forget(10_000);
    const before = heap();
    await forget(100_000);
    expect(heap() - before).to.be.below(1e6);
    await column.dispose();
  });

  it('keeps no value for a read-once column that nothing references', async () => {
    const cells = tracker();
    const kept = (() =>
      tee(
        source(() => cells.track(), { leftOpen: true }),
        2,
        dropping(false, 5),
      )[0])();
    for (let round = 0; round < 2; round++) {
      await kept
        .take(20)
        .map(() => 0)
        .toArray();
      expect(await cells.alive()).to.equal(0);
    }
  });

  it('applies to a stored key that nobody has asked for yet', async () => {
    const groups = splitBy(source(range(9)), (n) => n % 2, dropping(false, 2));
    await groups.keys().toArray();
    expect(await groups.get(0).toArray()).to.deep.equal([6, 8]);
  });
});
