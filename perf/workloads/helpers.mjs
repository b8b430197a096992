// Each library's helpers over the same column of integers, which is buffered beforehand. And the
// async helpers over a source that is pulled as they read, beside plain async generators.
import { mapOthers } from './support/other-work.mjs';
import { OURS } from './support/splitters.mjs';

const isEven = (n) => n % 2 === 0;
const double = (n) => 2 * n;

function sum(numbers) {
  let total = 0;
  for (const n of numbers) total += n;
  return total;
}

function sumOfChunks(chunks) {
  let total = 0;
  for (const chunk of chunks) total += chunk[0] * chunk.length;
  return total;
}

function helper(n, method, argument, ixName, consume, expected) {
  const over = (load) => async () => {
    const apply = await load();
    const column = (await import(OURS)).memoize(Array(n).keys());
    column.at(n);
    const otherWork = () => mapOthers(apply);
    return apply && Object.assign(() => consume(apply(column, argument)), { otherWork });
  };
  const native = globalThis.Iterator?.prototype[method];
  return {
    title: `\`${method}\` on a column`,
    headline: method === 'map',
    rows: n,
    per: 'cell',
    expected,
    contenders: {
      [OURS]: over(() => (column, given) => column[method](given)),
      ...(method !== 'chunks' && {
        'the native helper': over(
          () => native && ((column, given) => native.call(column.values(), given)),
        ),
      }),
      IxJS: over(async () => {
        const { from } = await import('ix/iterable');
        const operator = (await import('ix/iterable/operators'))[ixName];
        return (column, given) => from(column).pipe(operator(given));
      }),
    },
  };
}

function mappingAsync(n) {
  const over = (load) => async () => {
    const apply = await load();
    const column = (await import(OURS)).memoizeAsync(Array(n).keys());
    await column.at(n);
    return async () => {
      let total = 0;
      for await (const cell of apply(column)) total += cell;
      return total;
    };
  };
  return {
    [OURS]: over(() => (column) => column.map(double)),
    'an async generator': over(
      () =>
        async function* (column) {
          for await (const cell of column) yield double(cell);
        },
    ),
    IxJS: over(async () => {
      const { from } = await import('ix/asynciterable');
      const { map } = await import('ix/asynciterable/operators');
      return (column) => from(column).pipe(map(double));
    }),
  };
}

async function* integers(n) {
  for (let i = 0; i < n; i++) yield i;
}

async function* mapped(items, fn) {
  for await (const item of items) yield fn(item);
}

async function* filtered(items, test) {
  for await (const item of items) if (test(item)) yield item;
}

async function toArray(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

async function reduce(items, fn, total) {
  for await (const item of items) total = fn(total, item);
  return total;
}

const increment = (n) => n + 1;
const add = (a, b) => a + b;

function unbuffered(n, title, expected, ours, plain) {
  return {
    title: `${title} on a read-once async column`,
    rows: n,
    per: 'item',
    isAsync: true,
    expected,
    contenders: {
      async [OURS]() {
        const { memoizeAsync } = await import(OURS);
        return () => ours(memoizeAsync(integers(n), { replay: false }));
      },
      'plain async generators': async () => () => plain(integers(n)),
    },
  };
}

function unbufferedJobs(n) {
  return {
    'helper-unbuffered-map': unbuffered(
      n,
      '`map(f).toArray()`',
      n * (n - 1),
      (column) => column.map(double).toArray().then(sum),
      (source) => toArray(mapped(source, double)).then(sum),
    ),
    'helper-unbuffered-reduce': unbuffered(
      n,
      '`reduce`',
      (n * (n - 1)) / 2,
      (column) => column.reduce(add, 0),
      (source) => reduce(source, add, 0),
    ),
    'helper-unbuffered-loop': unbuffered(
      n,
      'A loop over `map`, `filter`, `map`',
      n * (n / 2 + 1),
      (column) => reduce(column.map(increment).filter(isEven).map(double), add, 0),
      (source) => reduce(mapped(filtered(mapped(source, increment), isEven), double), add, 0),
    ),
  };
}

/** `flatMap` on a zip of `width` columns, into arrays of `length` cells. */
function flattening(cells, width, length) {
  const rows = Math.ceil(cells / (width + length));
  const inner = Array(length).fill(1);
  const over = (flatten) => async () => {
    const { tee, zip } = await import(OURS);
    return () => sum(flatten(zip(...tee(Array(rows).keys(), width))));
  };
  return {
    title: `\`flatMap\` on a zip of ${width} columns, into arrays of ${length}`,
    rows,
    weight: width + length,
    expected: rows * length,
    contenders: {
      [OURS]: over((cursor) => cursor.flatMap(() => inner)),
      '[a generator on the same zip]': over(function* (cursor) {
        for (const row of cursor) if (row) yield* inner;
      }),
    },
  };
}

export function helpers(million) {
  const n = million / 5;
  return {
    'helper-filter': helper(n, 'filter', isEven, 'filter', sum, (n / 2) * (n / 2 - 1)),
    'helper-map': helper(n, 'map', double, 'map', sum, n * (n - 1)),
    'helper-async': {
      title: '`map` on an async column',
      rows: n / 4,
      per: 'cell',
      isAsync: true,
      expected: (n / 4) * (n / 4 - 1),
      contenders: mappingAsync(n / 4),
    },
    ...unbufferedJobs(n / 2),
    'flat-map-narrow-short': flattening(n, 4, 2),
    'flat-map-narrow-long': flattening(n, 4, 200),
    'flat-map-wide-short': flattening(n, 40, 2),
    'flat-map-wide-long': flattening(n, 40, 200),
    'helper-chunks': helper(n, 'chunks', 100, 'buffer', sumOfChunks, (n * (n - 100)) / 2),
  };
}
