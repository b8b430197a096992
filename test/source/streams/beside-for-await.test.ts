import { expect } from 'chai';
import { setTimeout as sleep } from 'node:timers/promises';
import { memoizeAsync } from '../../../src/index.js';
import { failure } from '../../support/observe.js';
import { realStreams } from '../../support/real-streams.js';

const text = (chunk) => Buffer.from(chunk).toString();
const column = (stream, options) => memoizeAsync(stream, { replay: false, ...options });

/** Loops over `items`. `afterFirst` runs after the first chunk, and breaks by returning 'break'. */
async function loop(items, afterFirst) {
  const seen = { text: '' };
  try {
    for await (const chunk of items) {
      const isFirst = seen.text === '';
      seen.text += text(chunk);
      if (isFirst && afterFirst?.() === 'break') break;
    }
  } catch (error) {
    seen.error = [error.name, error.code, error.message];
  }
  return seen;
}

const breaking = ({ stream }) => loop(stream, () => 'break');

/** Reads the first chunk, and has `stop` cut off the next read. */
async function stalled(stream, stop, expected) {
  const controller = new AbortController();
  const chunks = column(stream, { signal: controller.signal });
  const [first] = await chunks.take(1).toArray();
  const read = failure(chunks.toArray());
  await stop(chunks, controller);
  const error = await read;
  expect(error.code ?? error).to.equal(expected);
  return { text: text(first) };
}

// Where a plain loop cannot leave in the same way, it leaves with `break`.
const exits = {
  'the end': {
    native: ({ stream, finish }) => loop(stream, finish),
    ours: ({ stream, finish }) => loop(column(stream), finish),
  },
  'the end, when the first read comes late': {
    native: ({ stream, finish }) => (finish(), loop(stream)),
    async ours({ stream, finish }) {
      const chunks = column(stream);
      finish();
      await sleep(30);
      return loop(chunks);
    },
  },
  break: { native: breaking, ours: ({ stream }) => breaking({ stream: column(stream) }) },
  'disposal unread': {
    stepsIn: true,
    native: async (source) => ({ ...(await breaking(source)), text: '' }),
    ours: ({ stream }) =>
      column(stream)
        .dispose()
        .then(() => ({ text: '' })),
  },
  'disposal while stalled': {
    stepsIn: true,
    native: breaking,
    ours: ({ stream }) => stalled(stream, (chunks) => chunks.dispose(), 'ERR_DISPOSED'),
  },
  'an abort': {
    stepsIn: true,
    native: breaking,
    ours: ({ stream }) => stalled(stream, (_, controller) => controller.abort('stop'), 'stop'),
  },
  'a failure before the first read': {
    silent: true,
    native({ stream, fail }) {
      const seen = loop(stream);
      fail();
      return seen;
    },
    async ours({ stream, fail }) {
      const chunks = column(stream);
      fail();
      await sleep(30);
      return loop(chunks);
    },
  },
  'disposal after a failure that nobody has read': {
    silent: true,
    native: async ({ stream, fail }) => (await Promise.all([loop(stream), fail()]), { text: '' }),
    async ours({ stream, fail }) {
      const chunks = column(stream);
      fail();
      await sleep(30);
      return chunks.dispose().then(() => ({ text: '' }));
    },
  },
  'a failure after the first read': {
    native: ({ stream, fail }) => loop(stream, fail),
    ours: ({ stream, fail }) => loop(column(stream), fail),
  },
};

async function run(make, read, silent) {
  const cleanUps = [];
  try {
    const source = await make({ silent, later: (cleanUp) => cleanUps.push(cleanUp) });
    const seen = await read(source);
    // Closing takes its time to reach the far end.
    for (let i = 0; i < 100 && !Object.values(source.closed()).every(Boolean); i++) await sleep(5);
    return { ...seen, closed: source.closed() };
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

/** These stay open in many cases, which takes half a second to show. Their cases run side by side. */
const STAY_OPEN = ['a server request', 'a duplex made of two streams', 'minipass'];

for (const [name, make] of Object.entries(realStreams)) {
  describe(`${name}, beside a plain for await`, function () {
    this.timeout(10_000);
    const compare = ({ native, ours, silent }) =>
      Promise.all([native, ours].map((read) => run(make, read, silent)));
    const started = new Map();
    before(() => {
      if (!STAY_OPEN.includes(name)) return;
      for (const way of Object.values(exits)) started.set(way, compare(way));
    });

    for (const [exit, way] of Object.entries(exits)) {
      it(`gives the same items and errors, and closes the same, on ${exit}`, async () => {
        const { stepsIn } = way;
        const [expected, actual] = await (started.get(way) ?? compare(way));
        expect('error' in expected).to.equal(exit.startsWith('a failure'));
        // Its iterator only pauses it. Where that iterator is no help, the stream is destroyed.
        if (name === 'minipass' && stepsIn) expected.closed.stream = true;
        // A loop destroys a request that it leaves. A column drains it, to keep its connection.
        if (name === 'a server request' && (stepsIn || exit === 'break'))
          expected.closed.stream = false;
        expect(actual).to.deep.equal(expected);
      });
    }
  });
}
