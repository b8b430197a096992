import { range } from '../support/strict-source.js';
import { cell, NOTHING } from './model.js';

const fromRows = (api, source, width, options) => {
  const whole = new api.Enumerable(source, options);
  return { whole, columns: range(width).map((i) => whole.column(i)) };
};

const padded = (seeds, width) =>
  seeds.map((seed, i) => range(seed % (width + 2)).map((c) => cell(i, c)));

/** Leaves out `stated`, which is for rows. */
const bufferOptions = (options) =>
  Object.fromEntries(Object.entries(options).filter(([name]) => name !== 'stated'));

const routed = (item, width) => range(width).map((c) => (c === item.key ? item : NOTHING));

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
    split(api, source, width, options) {
      const whole = api.tee(source, width, bufferOptions(options));
      return { whole, columns: whole };
    },
  },
  partition: {
    width: 2,
    items: (seeds) => seeds.map((seed, i) => ({ i, key: seed % 2 })),
    row: routed,
    split(api, source, _, options) {
      const whole = api.partition(source, ({ key }) => key === 0, bufferOptions(options));
      return { whole, columns: whole };
    },
  },
  splitBy: {
    refuses: true,
    // One key more than is asked for.
    items: (seeds, width) => seeds.map((seed, i) => ({ i, key: seed % (width + 1) })),
    row: routed,
    split(api, source, width, options) {
      const whole = api.splitBy(source, 'key', bufferOptions(options));
      return { whole, columns: range(width).map((key) => whole.get(key)) };
    },
  },
};

/** What `read` gives, or its error in the form that the models use. */
export async function observe(read) {
  try {
    return await read();
  } catch (error) {
    return { error: /was evicted/.test(error.message) ? 'evicted' : (error.code ?? error) };
  }
}
