// The behaviour that every engine must show. It uses no API of any one runtime.
import {
  broadcast,
  DisposedError,
  fanOut,
  memoize,
  memoizeAsync,
  teeAsync,
  TupleEnumerable,
  unzip,
  unzipKeyed,
  unzipLazy,
  unzipLazyAsync,
  zip,
} from 'tuple-enumerable';
import { collect, counting, summing, teeing } from 'tuple-enumerable/collect';
import { BiStream } from 'tuple-enumerable/pairs';

function endless() {
  const source = {
    pulls: 0,
    closes: 0,
    next: () => ({ value: [source.pulls, `s${source.pulls++}`], done: false }),
    return: () => (source.closes++, { value: undefined, done: true }),
  };
  return source;
}

async function thrown(action) {
  try {
    await action();
  } catch (error) {
    return error;
  }
  return 'nothing was thrown';
}

let passed = 0;
function same(what, actual, expected) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${what}: got ${JSON.stringify(actual)}`);
  passed++;
}

const source = endless();
const columns = unzipLazy(source);
const [ints, chars] = columns;
console.log(columns, ints, ints.values(), await columns);
same('logging pulls nothing', source.pulls, 0);
same('prefixes', [ints.take(2).toArray(), chars.at(0), source.pulls], [[0, 1], 's0', 2]);
same('indexing', columns[1] === chars, true);
same('packed blocks', [ints.at(99_999), ints.at(300)], [99_999, 300]);
same('spread', /Pass width/.test(await thrown(() => [...unzipLazy([])])), true);
same('length', /Pass width/.test(await thrown(() => columns.length)), true);
columns.dispose();
same(
  'disposal',
  [source.closes, (await thrown(() => ints.at(0))) instanceof DisposedError],
  [1, true],
);
same(
  'a falsy error',
  await thrown(() =>
    memoize({
      next() {
        throw 0;
      },
    }).toArray(),
  ),
  0,
);

const skipping = endless();
const [, second] = unzipLazy(skipping, { replay: false });
same('a skipped column', second.take(2).toArray(), ['s0', 's1']);
second.dispose();
let readsHoles = false;
[,] = {
  [Symbol.iterator]: () => ({
    next: () => ({
      get value() {
        return (readsHoles = true);
      },
    }),
  }),
};
same(
  'a skipped column is handed out only where the engine reads it',
  skipping.closes,
  readsHoles ? 0 : 1,
);

same('eager', unzip([[1, 'a']], { into: [Int8Array, Array] }).map(String), ['1', 'a']);
same('zip', zip([1, 2], 'a').toArray(), [[1, 'a']]);
same('collect', collect([1, 2], teeing([summing(), counting()])), [3, 2]);
same('pairs', [...BiStream.from([['a', 1]]).inverse()], [[1, 'a']]);

const waiting = teeAsync('abc', 2, { replay: false, maxBuffered: 1, whenFull: 'wait' });
same(
  'backpressure',
  (await Promise.all(waiting.map((column) => column.toArray()))).join(),
  'a,b,c,a,b,c',
);

let cancels = 0;
const controller = new AbortController();
const stalled = new ReadableStream({ cancel: () => void cancels++ });
const read = thrown(() => unzipLazyAsync(stalled, { signal: controller.signal })[0].at(0));
controller.abort('stop');
same('aborting a stalled stream', [await read, cancels, stalled.locked], ['stop', 1, false]);

const { id } = unzipLazy([{ id: 1 }, { id: 2 }, { id: 3 }], ['id']);
same(
  'names and helpers',
  id
    .filter((n) => n > 1)
    .map(String)
    .chunks(2)
    .toArray(),
  [['2', '3']],
);
same(
  'async helpers',
  await memoizeAsync(id)
    .map(async (n) => -n)
    .take(1)
    .toArray(),
  [-1],
);
const prefix = { limit: 2, into: [Float32Array], convert: 'checked', missing: ['NA'] };
same('limit and missing', unzip(new Set([['1'], ['NA'], ['x']]), prefix)[0].join(), '1,NaN');
same('takeWhile', id.takeWhile((n) => n < 3).toArray(), [1, 2]);
const inspect = globalThis.Bun?.inspect ?? globalThis.Deno?.inspect;
same('the name in a console', id[Symbol.toStringTag], 'Column');
if (inspect) same('printing', inspect(id), 'Column [ 1, 2, 3 ] (ended)');

const hasHelpers = typeof [].values().map === 'function';
if (hasHelpers)
  same(
    'native helpers',
    memoize([1, 2, 3])
      .take(2)
      .flatMap((n) => [-n])
      .drop(1)
      .toArray(),
    [-2],
  );

const recent = memoize(endless(), { replay: 2, maxBuffered: 2, whenFull: 'drop-oldest' });
const late = recent.values();
recent.at(9);
same(
  'a window',
  [late.next().value[0], recent.peek(1)[0][0], recent.from(9).next().value[0]],
  [8, 8, 9],
);
same(
  'the standard helpers',
  memoize([1, 2])
    .flatMap((n) => [n, n])
    .reduce((a, b) => a + b),
  6,
);

const shared = endless();
const consumers = [(rows) => rows.find(([i]) => i === 40), (_, signal) => signal.aborted];
same('fanOut', [await fanOut(shared, consumers), shared.closes], [[[40, 's40'], false], 1]);

const named = TupleEnumerable.from([{ a: 1.5, b: 2 }], ['a', 'b']);
same('TupleEnumerable.from', [named.toArrays().b, named.pulled], [[2], 1]);
const typed = unzip([[300, 1.5]], { into: [Uint8Array, Float32Array] });
same('into', [...typed[0], ...typed[1]], [44, 1.5]);

const keyed = unzipKeyed(
  [{ a: 300 }],
  { length: 'a', i: (_, i) => i },
  { into: { length: Uint8Array } },
);
same('unzipKeyed', structuredClone(keyed), { length: Uint8Array.of(44), i: [0] });

const found = unzipKeyed([{ a: ' 1e2 ' }, { a: null, b: 1 }], undefined, {
  into: { a: Float32Array },
  convert: 'checked',
});
same('found keys', [String(found.a), String(found.b)], ['100,NaN', ',1']);

const [lagging, healthy] = teeAsync('abc', 2, { replay: false, maxBuffered: 1, whenFull: 'evict' });
same(
  'eviction',
  [await healthy.toArray(), (await thrown(() => lagging.toArray())).code],
  [['a', 'b', 'c'], 'ERR_BUFFER_LIMIT'],
);

const steps = [];
const feed = broadcast(async function* (signal) {
  try {
    yield steps.push('subscribe');
    await new Promise((resolve) => (signal.aborted ? resolve() : (signal.onabort = resolve)));
  } finally {
    for (let i = 0; i < 99; i++) await undefined;
    steps.push('unsubscribe');
  }
});
for (let visit = 0; visit < 2; visit++) await feed.values().take(1).toArray();
await feed.dispose();
same('opening again', steps, ['subscribe', 'unsubscribe', 'subscribe', 'unsubscribe']);

const sleep = (ms) => new Promise((resolve) => timeout(resolve, ms));
const { setTimeout: timeout } = globalThis;

const alwaysReady = endless();
const ahead = memoizeAsync(alwaysReady, { readAhead: true, replay: 1 });
await sleep(1);
await ahead.dispose();
same('timers run beside an endless source', [alwaysReady.pulls > 1, alwaysReady.closes], [true, 1]);

/** Whether the engine delivers a message only in a later turn of its event loop. */
async function hasMessageTurns() {
  if (typeof MessageChannel !== 'function') return false;
  const { port1, port2 } = new MessageChannel();
  let isLater = false;
  const arrived = new Promise((resolve) => (port1.onmessage = () => resolve(isLater)));
  port2.postMessage(0);
  for (let i = 0; i < 99; i++) await undefined;
  isLater = true;
  return arrived.finally(() => port1.close());
}

/** How many of 450 messages are late, if timers run only once a second as in a hidden tab. */
async function lateMessages() {
  globalThis.setTimeout = (callback) => timeout(callback, 1000);
  let [sender, received, late] = [undefined, 0, 0];
  const messages = broadcast(() => new ReadableStream({ start: (given) => (sender = given) }));
  const reading = thrown(() => messages.values().forEach(() => received++));
  for (let sent = 150; sent <= 450; sent += 150) {
    for (let i = 0; i < 150; i++) sender.enqueue(i);
    await sleep(150);
    late += sent - received;
  }
  globalThis.setTimeout = timeout;
  await Promise.all([messages.dispose(), reading]);
  return late;
}
const seesTurns = await hasMessageTurns();
same(
  'slow timers delay messages only where no turn can be seen',
  (await lateMessages()) > 0,
  !seesTurns,
);

const broken = new ReadableStream({ start: (controller) => controller.error('old') });
same('a failed stream', await thrown(() => memoizeAsync(broken).dispose()), 'nothing was thrown');

for (const isRead of [false, true]) {
  const deep = endless();
  const first = memoize(deep, { replay: false });
  let chain = first;
  for (let i = 0; i < 20_000; i++) chain = memoize(chain, { replay: false });
  if (isRead) await thrown(() => chain.take(1).toArray());
  // After an overflow, only the first split is sure to reach the source.
  (isRead ? first : chain).dispose();
  same(`a chain too long for the stack, ${isRead ? 'read' : 'unread'}`, deep.closes, 1);
}

let scopes;
try {
  const AsyncFunction = (async () => {}).constructor;
  scopes = new AsyncFunction('a', 'b', 'using x = a; await using y = b;');
} catch {
  // This engine has no native `using`.
}
if (scopes) {
  const sources = [endless(), endless()];
  await scopes(unzipLazy(sources[0]), memoizeAsync(sources[1]));
  same(
    'native using',
    sources.map(({ closes }) => closes),
    [1, 1],
  );
}

export const report = `${passed} checks passed; native using: ${Boolean(scopes)}; iterator helpers: ${hasHelpers}; reads skipped values: ${readsHoles}; sees turns: ${seesTurns}`;
console.log(report);
