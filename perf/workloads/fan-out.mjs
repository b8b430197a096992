// What a server does: one async source of 1 KB chunks goes to many readers, with backpressure.
import { PassThrough, Readable } from 'node:stream';
import { OURS } from './support/splitters.mjs';

const CHUNK = Buffer.alloc(1024);
/** Every contender may hold this many chunks per reader. */
const BUFFERED = 16;

async function* chunks(count) {
  for (let i = 0; i < count; i++) yield CHUNK;
}

async function bytesOf(reader) {
  let bytes = 0;
  for await (const chunk of reader) bytes += chunk.length;
  return bytes;
}

async function bytesOfBatches(reader) {
  let bytes = 0;
  for await (const batch of reader) for (const chunk of batch) bytes += chunk.length;
  return bytes;
}

const times = (count, make) => Array.from({ length: count }, make);
const readAll = (readers, read = bytesOf) => Promise.all(readers.map(read));
const waiting = { maxBuffered: BUFFERED, whenFull: 'wait' };

/** Each loads its library, and gives a function from a source and a count to the readers' totals. */
const ways = {
  async [OURS]() {
    const { teeAsync } = await import(OURS);
    return (source, count) => readAll(teeAsync(source, count, { replay: false, ...waiting }));
  },
  async '[our `fanOut`]'() {
    const { fanOut } = await import(OURS);
    return (source, count) =>
      fanOut(
        source,
        times(count, () => bytesOf),
      );
  },
  async '[our `replay: 16`]'() {
    const { memoizeAsync } = await import(OURS);
    return (source, count) => {
      const feed = memoizeAsync(source, { replay: BUFFERED, ...waiting });
      return readAll(times(count, () => feed.values()));
    };
  },
  async '`share` of `node:stream/iter`'() {
    const { share } = await import('node:stream/iter').catch(() => ({}));
    if (!share) return undefined;
    return (source, count) => {
      const shared = share(source, { budget: BUFFERED * CHUNK.length, backpressure: 'unbounded' });
      return readAll(
        times(count, () => shared.pull()),
        bytesOfBatches,
      );
    };
  },
  '`pipe` into `PassThrough`s': async () => (source, count) => {
    const stream = Readable.from(source).setMaxListeners(0);
    const options = { objectMode: true, highWaterMark: BUFFERED / 2 };
    return readAll(times(count, () => stream.pipe(new PassThrough(options))));
  },
  // It makes two branches at a time, so many readers need a tree. It does not wait for a slow one.
  'web `tee`': async () => (source, count) => {
    const branches = [ReadableStream.from(source)];
    while (branches.length < count) branches.push(...branches.shift().tee());
    return readAll(branches);
  },
};

export function fanOut(n) {
  const job = (readers) => {
    const length = Math.ceil(Math.max(n / 10 / readers, Math.min(50, n / 4000)));
    const contender = (load) => async () => {
      const serve = await load();
      return serve && (async () => (await serve(chunks(length), readers)).reduce((a, b) => a + b));
    };
    return {
      title: `1 KB chunks to ${readers.toLocaleString('en')} readers`,
      rows: length * readers,
      per: 'chunk read',
      weight: 3,
      expected: length * readers * CHUNK.length,
      contenders: Object.fromEntries(
        Object.entries(ways).map(([name, load]) => [name, contender(load)]),
      ),
      isAsync: true,
      headline: true,
      newestEngine: true,
    };
  };
  return Object.fromEntries([2, 100, 1000].map((readers) => [`fan-out-${readers}`, job(readers)]));
}
