// Each library's helpers over the same column of integers, which is buffered beforehand.
import { OURS } from '../splitters.mjs';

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
    return apply && (() => consume(apply(column)));
  };
  const native = globalThis.Iterator?.prototype[method];
  return {
    title: `\`${method}\` on a column`,
    headline: method === 'map',
    rows: n,
    per: 'cell',
    expected,
    contenders: {
      [OURS]: over(() => (column) => column[method](argument)),
      ...(method !== 'chunks' && {
        'the native helper': over(
          () => native && ((column) => native.call(column.values(), argument)),
        ),
      }),
      IxJS: over(async () => {
        const { from } = await import('ix/iterable');
        const operator = (await import('ix/iterable/operators'))[ixName];
        return (column) => from(column).pipe(operator(argument));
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
    'helper-chunks': helper(n, 'chunks', 100, 'buffer', sumOfChunks, (n * (n - 100)) / 2),
  };
}
