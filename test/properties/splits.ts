import { range } from '../support/strict-source.js';
import { cell } from './model.js';

const fromRows = (api, source, width, options) => {
  const whole = new api.Enumerable(source, options);
  return { whole, columns: range(width).map((i) => whole.column(i)) };
};

const padded = (seeds, width) =>
  seeds.map((seed, i) => range(seed % (width + 2)).map((c) => cell(i, c)));

/**
 * The ways to split a source. From a seed per item and a width, each makes the `items`, says with
 * plain arrays what a `row` of the columns is for an item, and does the real `split`.
 * `refuses` means that a null item is a `RowShapeError`.
 */
export const splits = {
  rows: {
    refuses: true,
    items: (seeds, width) => seeds.map((_, i) => range(width).map((c) => cell(i, c))),
    row: (item) => item,
    split: (api, source, width, { stated, ...options }) =>
      fromRows(api, source, width, { ...options, width: stated ? width : undefined }),
  },
  'padded rows': {
    refuses: true,
    items: padded,
    row: (item, width) => range(width).map((c) => item[c]),
    split: (api, source, width, { stated, ...options }) =>
      fromRows(api, source, width, {
        ...options,
        ragged: 'pad',
        width: stated ? width : undefined,
      }),
  },
  tee: {
    items: (seeds) => seeds.map(cell),
    row: (item, width) => range(width).map(() => item),
    split(api, source, width, { replay, maxBuffered }) {
      const whole = api.tee(source, width, { replay, maxBuffered });
      return { whole, columns: whole };
    },
  },
};
