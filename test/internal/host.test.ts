// Each program runs in a new process, in which one optional global is broken before the import.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { MOST_MS } from '../../src/async/split/pacer.js';

const THROW = "{ throw new Error('unsupported'); }";

/** By global, the stubs that give an object which lacks the methods, or whose methods throw. */
const BARE = {
  MessageChannel: [
    'class {}',
    'class { port1 = {}; port2 = { postMessage() {} }; }',
    "class { port1 = {}; port2 = { postMessage() { print('used without close'); } }; }",
    `class { port1 = { close() ${THROW} }; port2 = { postMessage() {}, close() ${THROW} }; }`,
    `class extends MessageChannel { constructor() { super().port2.postMessage = () => ${THROW}; } }`,
  ],
  setImmediate: ['{}'],
  process: ['{}', `{ nextTick() ${THROW} }`],
  queueMicrotask: ['{}'],
  WeakRef: ['class {}', `class { deref() ${THROW} }`],
};

const READ_AHEAD = `
  const items = await library.memoizeAsync(Array(300).keys(), { readAhead: true }).toArray();
  const shared = await library.broadcast(() => Array(300).keys()).values().toArray();
  const endless = library.memoizeAsync({ next: () => ({ value: 0 }) }, { readAhead: true, replay: 1 });
  await sleep(1);
  const [pauseEnded] = await endless.drop(1000).take(1).toArray();
  await endless.dispose();
  print(items.length, shared.length, pauseEnded);`;

/** By global, a program that makes the library use it, and what that prints. */
const PROGRAMS = {
  MessageChannel: [READ_AHEAD, '300 300 0'],
  setImmediate: [READ_AHEAD, '300 300 0'],
  process: [
    `const halfRead = Readable.from('abc');
     const column = library.memoizeAsync(halfRead);
     await column.at(0);
     await column.dispose();
     const closesEarly = Readable.from(['x']);
     const late = library.memoizeAsync(closesEarly);
     closesEarly.emit('close');
     print(halfRead.closed, await late.toArray());`,
    'true x',
  ],
  queueMicrotask: [
    `node.once('unhandledRejection', (reason) => print(reason));
     const feed = library.broadcast(() => 'abcd', { maxBuffered: 1 });
     feed.values({ onEvict() { throw 'thrown'; } });
     await feed.values().toArray();`,
    'thrown',
  ],
  WeakRef: [
    `for (let i = 0; i < 2; i++) {
       const columns = library.tee('abc', 2, { replay: false, maxBuffered: 1, whenFull: 'drop-oldest' });
       print(columns[0].toArray(), columns[1].toArray());
       columns.dispose();
     }`,
    'a,b,c c\na,b,c c',
  ],
};

function outputOf(breakGlobal, body) {
  const program = `
    const [node, { Readable }] = [process, require('node:stream')];
    const print = (...values) => require('node:fs').writeSync(1, values.join(' ') + '\\n');
    const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
    ${breakGlobal};
    const library = require('./dist/cjs');
    (async () => { ${body} })();`;
  const options = { encoding: 'utf8', timeout: 300 * MOST_MS };
  return execFileSync(process.execPath, ['-e', program], options).trim();
}

describe('an optional global that does not work (slow)', () => {
  for (const [name, [body, expected]] of Object.entries(PROGRAMS)) {
    const ways = {
      'is missing': [`delete globalThis.${name}`],
      'throws when it is read': [
        `Object.defineProperty(globalThis, '${name}', { get() ${THROW} })`,
      ],
      'throws when it is called': [`globalThis.${name} = function () ${THROW}`],
      'is a bare stub': BARE[name].map((stub) => `globalThis.${name} = ${stub}`),
    };
    for (const [way, setUps] of Object.entries(ways)) {
      it(`is done without, if ${name} ${way}`, () => {
        for (const setUp of setUps) expect(outputOf(setUp, body), setUp).to.equal(expected);
      });
    }
  }
});
