import { expect } from 'chai';
import { memoizeAsync } from '../../../src/index.js';
import { consumers } from '../../support/cursor-methods.js';
import { failure, never, tick } from '../../support/observe.js';
import { strictAsync } from '../../support/strict-source.js';

const once = { replay: false };
const counting = (i) => i;

describe('the async helpers that consume', () => {
  for (const [name, consume] of Object.entries(consumers)) {
    it(`${name} awaits one callback at a time`, async () => {
      const log = [];
      const see = async (n) => (log.push(`in ${n}`), await tick(), log.push(`out ${n}`));
      await consume(memoizeAsync(strictAsync([1, 2])), see);
      expect(log.join()).to.equal('in 1,out 1,in 2,out 2');
    });

    it(`${name} rejects at once on an abort, while it waits in its callback`, async () => {
      const controller = new AbortController();
      const read = failure(
        consume(memoizeAsync(strictAsync(counting), { signal: controller.signal }), never),
      );
      await tick();
      controller.abort('stop');
      expect(await read).to.equal('stop');
    });
  }

  it('end quietly when their cursor is left', async () => {
    const cursor = memoizeAsync(
      strictAsync(counting, { onPull: (i) => i > 2 && never() }),
      once,
    ).values();
    const sum = cursor.reduce((a, b) => a + b);
    await tick();
    await cursor.return();
    expect(await sum).to.equal(3);
  });
});
