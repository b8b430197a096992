import { expect } from 'chai';
import { broadcast, memoizeAsync, zipAsync } from '../../../src/index.js';
import { tick } from '../../support/observe.js';
import { boom, realStreams } from '../../support/real-streams.js';

/** Each hands a stream over, and gives the function that closes it unread. */
const ways = {
  disposal(stream) {
    const column = memoizeAsync(stream);
    return () => column.dispose();
  },
  'an abort'(stream) {
    const controller = new AbortController();
    const column = memoizeAsync(stream, { signal: controller.signal });
    return () => (controller.abort(), column.dispose());
  },
  'leaving a zip'(stream) {
    const rows = zipAsync(stream);
    return () => rows.return();
  },
  "a broadcast's disposal"(stream) {
    const feed = broadcast(() => stream);
    feed.values();
    return () => feed.dispose();
  },
};

const KINDS = [
  'a file',
  'a socket',
  'an HTTP/2 response',
  'zlib',
  'a PassThrough',
  'readable-stream 3',
  'readable-stream 4',
  'through2',
  'streamx',
  'a client response',
  'undici',
];

/** Collects the errors that the stream emits with no listener, which would end the process. */
function unheardErrorsOf(stream) {
  const [errors, { emit }] = [[], stream];
  stream.emit = (name, ...args) =>
    name === 'error' && stream.listenerCount(name) === 0
      ? errors.push(args[0])
      : emit.call(stream, name, ...args);
  return errors;
}

describe('a stream that has just been destroyed with an error', () => {
  const cleanUps = [];
  const later = (cleanUp) => cleanUps.push(cleanUp);
  afterEach(() => cleanUps.splice(0).forEach((cleanUp) => cleanUp()));

  for (const kind of KINDS) {
    it(`can be closed without an uncaught error, if it is ${kind}`, async () => {
      for (const [way, handOver] of Object.entries(ways)) {
        const { stream } = await realStreams[kind]({ later });
        const uncaught = unheardErrorsOf(stream);
        // A client's response passes its error on to its request, whoever reads it.
        stream.req?.on('error', () => {});
        const close = handOver(stream);
        stream.destroy(boom());
        await close();
        for (let i = 0; i < 3; i++) await tick();
        expect(uncaught, way).to.deep.equal([]);
      }
    });
  }
});
