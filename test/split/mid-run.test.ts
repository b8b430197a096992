import { expect } from 'chai';
import { RowShapeError } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { pair, pairs, range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';
import { REPLAYS } from '../support/ways.js';

for (const replay of REPLAYS) {
  describeTwins(`after many regular rows, with replay: ${replay}`, ({ unzipLazy, source }) => {
    const numbers = range(50);
    const words = pairs(50).map(([, word]) => word);

    it('a ragged row is named by its index, and the rows before it are kept', async () => {
      const rows = source([...pairs(50), [1], pair(51)]);
      const [a, b] = unzipLazy(rows, { replay });
      expect(await a.take(50).toArray()).to.deep.equal(numbers);
      const seen = [];
      const read = async () => {
        for await (const word of b) seen.push(word);
      };
      await expectFailure(read, RowShapeError, 'Row 50 has length 1');
      expect([seen, rows.closes]).to.deep.equal([words, 1]);
    });

    it('short, long and array-like rows can be padded among the regular ones', async () => {
      const odd = [[1], pair(7), [2, 'x', true], Int8Array.of(3, 4), [5, 'y', false]];
      const [a, b, c] = unzipLazy(source([...pairs(50), ...odd]), { replay, ragged: 'pad' });
      const _ = undefined;
      expect(await a.toArray()).to.deep.equal([...numbers, 1, 7, 2, 3, 5]);
      expect(await b.toArray()).to.deep.equal([...words, _, pair(7)[1], 'x', 4, 'y']);
      expect(await c.toArray()).to.deep.equal([...Array(52).fill(_), true, _, false]);
    });

    it('the cells of a column that the source disposes are no longer read', async () => {
      const touched = [];
      function* rows() {
        for (let i = 0; i < 50; i++) {
          if (i === 40) void b.dispose();
          yield Object.defineProperty(pair(i), 1, { get: () => touched.push(i) });
        }
      }
      const [a, b] = unzipLazy(rows(), { replay });
      expect(await a.toArray()).to.deep.equal(numbers);
      expect(touched).to.deep.equal(numbers.slice(0, 40));
    });
  });
}
