// Calls that give whole arrays, and zip.
import { unzipOthers, zipOthers } from './support/other-work.mjs';
import * as read from './support/sources.mjs';
import { OURS } from './support/splitters.mjs';

const { asyncPairs, checksum, pairs } = read;

/** A contender whose result is a list of columns. */
const giving = (load) => async () => Object.assign(await load(), { check: read.allInTurn });
const using = (name, make, from = OURS) => giving(async () => make((await import(from))[name]));

const pushing = (n) =>
  giving(() => () => {
    const [numbers, words] = [[], []];
    for (const row of pairs(n)) {
      numbers.push(row[0]);
      words.push(row[1]);
    }
    return [numbers, words];
  });

const pushingAsync = (n) =>
  giving(() => async () => {
    const [numbers, words] = [[], []];
    for await (const row of asyncPairs(n)) {
      numbers.push(row[0]);
      words.push(row[1]);
    }
    return [numbers, words];
  });

function eager(n, width) {
  const onArray = (unzip) => {
    const rows = [...read.wideRows(n, width)];
    return Object.assign(() => unzip(rows), { otherWork: () => unzipOthers(unzip) });
  };
  return {
    title: `\`unzip\` of an array, width ${width}`,
    headline: width === 2,
    rows: n,
    expected: read.wideChecksum(n, width),
    contenders: {
      [OURS]: using('unzip', onArray),
      'es-toolkit': using('unzip', onArray, 'es-toolkit/array'),
    },
  };
}

function* zipByHand(left, right) {
  const [a, b] = [left[Symbol.iterator](), right[Symbol.iterator]()];
  for (;;) {
    const x = a.next();
    if (x.done) return;
    const y = b.next();
    if (y.done) return;
    yield [x.value, y.value];
  }
}

function* zipByIndex(left, right) {
  for (let i = 0; i < left.length && i < right.length; i++) yield [left[i], right[i]];
}

function zipping(n) {
  const summing = (load, sources) => async () => {
    const zip = await load();
    const rows = [...pairs(n)];
    const [numbers, words] = [0, 1].map((i) => rows.map((row) => row[i]));
    rows.length = 0;
    const otherWork = () => zipOthers(zip, sources);
    return Object.assign(() => read.sumOfRows(zip(numbers, words)), { otherWork });
  };
  return {
    [OURS]: summing(async () => (await import(OURS)).zip),
    'a generator over two iterators': summing(() => zipByHand),
    'a generator that indexes': summing(
      () => zipByIndex,
      (array) => [array],
    ),
  };
}

export function bulk(n) {
  const job = (title, rows, contenders, more) => ({
    title,
    rows,
    expected: checksum(rows),
    contenders,
    headline: true,
    ...more,
  });
  const loop = { 'a `for...of` that pushes': pushing(n) };
  const asyncLoop = { 'a `for await` that pushes': pushingAsync(n / 5) };
  const both = (options) =>
    using('unzipLazy', (unzipLazy) => () => {
      const [numbers, words] = unzipLazy(pairs(n), options);
      return [numbers.toArray(), words.toArray()];
    });
  const bothAsync = using('unzipLazyAsync', (unzipLazyAsync) => async () => {
    const [numbers, words] = unzipLazyAsync(asyncPairs(n / 5));
    return [await numbers.toArray(), await words.toArray()];
  });
  return {
    'to-array': job('`toArray()` of both columns', n, { [OURS]: both(), ...loop }),
    'async-to-array': job(
      'Async `toArray()` of both columns',
      n / 5,
      { [OURS]: bothAsync, ...asyncLoop },
      { isAsync: true },
    ),
    'eager-generator': job('`unzip` of a generator', n, {
      [OURS]: using('unzip', (unzip) => () => unzip(pairs(n))),
      ...loop,
    }),
    ...Object.fromEntries(
      [2, 3, 8, 50].map((width) => [`eager-array-${width}`, eager(n / 100, width)]),
    ),
    zip: job('`zip` of two arrays', n, zipping(n)),
    'eager-async': job(
      '`unzipAsync` of a generator',
      n / 5,
      {
        [OURS]: using('unzipAsync', (unzipAsync) => () => unzipAsync(asyncPairs(n / 5))),
        ...asyncLoop,
      },
      { isAsync: true, headline: false },
    ),
    'once-to-array': job(
      '`toArray()` of both, `replay: false`',
      n,
      { [OURS]: both({ replay: false }), ...loop },
      { headline: false },
    ),
  };
}
