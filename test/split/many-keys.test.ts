import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { splitBy, tee } from '../../src/index.js';
import { heap, tracker } from '../support/observe.js';
import { range } from '../support/strict-source.js';

for (const whenFull of ['evict', 'drop-oldest']) {
  describe(`read-once columns under '${whenFull}'`, () => {
    const options = { replay: false, maxBuffered: 5, whenFull };

    it('take no memory once deleted, even before the sync loop has ended', () => {
      const groups = splitBy(range(20_000), (n) => n, options);
      const before = heap();
      for (const key of groups.keys()) groups.delete(key);
      expect(heap() - before).to.be.below(1_000_000);
    });

    it('are freed when dropped, while an earlier disposed column is still held', async () => {
      const cells = tracker();
      const [disposed] = tee([], 1, options);
      disposed.dispose();
      function* three() {
        for (let i = 0; i < 3; i++) yield cells.track();
      }
      const kept = tee(three(), 2, options)[0];
      kept.take(3).forEach(() => {});
      expect(await cells.alive()).to.equal(0);
      expect(() => disposed.toArray()).to.throw('disposed');
      expect(kept.toArray()).to.deep.equal([]);
    });
  });
}

describe('a runtime without WeakRef (slow)', () => {
  it('can evict a read-once column', () => {
    const program = `
      delete globalThis.WeakRef;
      const options = { replay: false, maxBuffered: 1, whenFull: 'evict' };
      const [slow, fast] = require('./dist/cjs').tee('abc', 2, options);
      console.log(fast.toArray().join(''), slow.toJSON());`;
    const output = execFileSync(process.execPath, ['-e', program]);
    expect(`${output}`).to.equal('abc Column [] (evicted)\n');
  });
});
