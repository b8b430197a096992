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
      fc.tuple(fc.constantFrom('map', 'filter'), callbacks),
      fc.tuple(fc.constantFrom('drop', 'take'), counts),
    ),
    { minLength: 1, maxLength: 5 },
  ),
  calls: fc.array(fc.constantFrom(...Array(8).fill('next'), 'return', 'toArray'), {
    maxLength: 16,
  }),
});

/** Everything that can be seen of a chain over `wrap(source)`, in the order in which it happens. */
async function trace(wrap, { length, closeFails, chain, calls }) {
  const log = [];
  let index = 0;
  let cursor = wrap({
    next: () => (log.push('pull'), index < length ? { value: index++ } : { done: true }),
    return() {
      log.push('close');
      if (closeFails) throw 'close';
      return {};
    },
  });
  try {
    chain.forEach(([method, argument], stage) => {
      function callback(...args) {
        log.push([stage, this, ...args]);
        if (args[1] === argument.throwsAt) throw stage;
        return (args[0] + args[1]) % argument.modulus;
      }
      cursor = cursor[method](argument?.modulus ? callback : argument);
    });
  } catch (error) {
    await tick();
    return [...(closesOnBadArgument ? log : []), error.name];
  }
  for (const call of calls) {
    try {
      log.push(await cursor[call]());
    } catch (error) {
      log.push({ error });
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
