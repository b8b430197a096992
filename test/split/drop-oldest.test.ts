import { expect } from 'chai';
import { outcome, tracker } from '../support/observe.js';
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
