// The eager path copies runs of regular rows in several loops, and each must stop at an odd row.
import { expect } from 'chai';
import { TILE } from '../../src/eager/tiles.js';
import { RowShapeError } from '../../src/index.js';
import { expectFailure } from '../support/observe.js';
import { range } from '../support/strict-source.js';
import { describeTwins } from '../support/twins.js';

const ODD_ROWS = {
  'a short row': (width) => [range(width - 1), `has length ${width - 1}`],
  'a long row': (width) => [range(width + 1), `has length ${width + 1}`],
  'a string as long as a row': (width) => ['x'.repeat(width), 'not an array'],
  'an object with the length of a row': (width) => [{ length: width }, 'not an array'],
  'a null': () => [null, 'not an array'],
};

describeTwins('the row check of eager unzip', ({ unzip, source }) => {
  const paths = {
    'from an array': (rows, options) => unzip(rows, options),
    'from another source': (rows, options) => unzip(source(rows), options),
    'from a source with a hint': (rows, options) =>
      unzip(source(rows), { ...options, sizeHint: rows.length }),
    'from select': (rows, options) => unzip(rows, (row) => row, options),
  };

  for (const [path, read] of Object.entries(paths)) {
    for (const [name, oddRowOf] of Object.entries(ODD_ROWS)) {
      it(`refuses ${name} ${path}, with and without into`, async () => {
        for (const width of [1, 2, 3, 8]) {
          const [odd, cause] = oddRowOf(width);
          const regular = range(TILE + 9).map((i) => range(width, i));
          for (const options of [{}, { into: Array(width).fill(Int8Array) }]) {
            for (const at of [1, 3, TILE, TILE + 1, TILE + 8]) {
              const call = () => read(regular.with(at, odd), options);
              expect((await expectFailure(call, RowShapeError, cause)).row).to.equal(at);
            }
          }
        }
      });
    }
  }
});
