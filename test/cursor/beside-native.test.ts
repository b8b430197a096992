import { expect } from 'chai';
import fc from 'fast-check';
import { memoize, memoizeAsync } from '../../src/index.js';
import { settings } from '../properties/settings.js';
import { tick } from '../support/observe.js';

const counts = fc.oneof(
  { arbitrary: fc.nat(5), weight: 12 },
  fc.constantFrom(Infinity, 2.7, '2', -0.5, null, true, -1, NaN, undefined, 1n),
);
const callbacks = fc.record({ modulus: fc.integer({ min: 1, max: 4 }), throwsAt: fc.nat(25) });

const plans = fc.record({
  length: fc.nat(12),
  closeFails: fc.boolean(),
  chain: fc.array(
    fc.oneof(
      fc.tuple(fc.constantFrom('map', 'filter', 'flatMap'), callbacks),
      fc.tuple(fc.constantFrom('drop', 'take'), counts),
    ),
    { minLength: 1, maxLength: 5 },
  ),
  calls: fc.array(
    fc.oneof(
      { weight: 8, arbitrary: fc.constant(['next']) },
      fc.constantFrom(['return'], ['toArray']),
      fc.tuple(fc.constantFrom('forEach', 'some', 'every', 'find', 'reduce'), callbacks),
      fc.tuple(fc.constant('reduce'), callbacks, fc.constantFrom(0, undefined)),
    ),
    { maxLength: 16 },
  ),
});

/** Everything that can be seen of a chain over `wrap(source)`, in the order in which it happens. */
async function trace(wrap, { length, closeFails, chain, calls }) {
  const log = [];
  /** An iterator of numbers that logs its pulls and closes under a name. */
  const counter = (name, count, index = 0) => ({
    next: () => (log.push(`pull ${name}`), index < count ? { value: index++ } : { done: true }),
    return() {
      log.push(`close ${name}`);
      if (closeFails) throw `close ${name}`;
      return {};
    },
  });
  const callbackOf = (method, { modulus, throwsAt }, stage) =>
    function (...args) {
      log.push([stage, this, ...args]);
      if (args.at(-1) === throwsAt) throw stage;
      const result = (args.at(-2) + args.at(-1)) % modulus;
      if (method !== 'flatMap') return result;
      // Now and then it is a string, which is refused.
      return args[1] + 9 === throwsAt ? 'text' : counter(stage, result);
    };
  let cursor = wrap(counter('source', length));
  try {
    chain.forEach(([method, argument], stage) => {
      cursor = cursor[method](argument?.modulus ? callbackOf(method, argument, stage) : argument);
    });
  } catch (error) {
    await tick();
    return [...(closesOnBadArgument ? log : []), error.name];
  }
  for (const [method, callback, ...rest] of calls) {
    try {
      const args = callback ? [callbackOf(method, callback, method), ...rest] : [];
      log.push(await cursor[method](...args));
    } catch (error) {
      log.push({ error: error.name ?? error });
    }
  }
  return log;
}

const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
const native = (source) => Object.setPrototypeOf(source, iteratorPrototype);
const hasNative = 'map' in iteratorPrototype;

/** The standard says so, but the first versions of the native helpers did not. */
const closesOnBadArgument = (() => {
  let closed = !hasNative;
  try {
    native({ return: () => (closed = true) }).map();
  } catch {
    // Only the closing matters.
  }
  return closed;
})();

const ours = (source) => memoize(source, { replay: false }).values();
const oursAsync = (source) => memoizeAsync(source, { replay: false }).values();

const agree = (actual, expected) => () =>
  fc.assert(
    fc.asyncProperty(plans, async (plan) => {
      expect(await trace(actual, plan)).to.deep.equal(await trace(expected, plan));
    }),
    { ...settings, numRuns: 5 * settings.numRuns },
  );

describe('a random chain of helpers has the same values, callback arguments, pulls and closes', function () {
  this.timeout(0);
  if (hasNative) it('as the native helpers', agree(ours, native));
  it('on the async side as on the sync side', agree(oursAsync, ours));
});
