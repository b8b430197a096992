// Wherever an object of consumers, collectors, fields or options is wanted, one rule applies.
import { expect } from 'chai';
import { runInNewContext } from 'node:vm';
import * as c from '../../src/collect/index.js';
import * as root from '../../src/index.js';
import { BiStream } from '../../src/pairs/index.js';
import { expectFailure } from '../support/observe.js';
import { strict } from '../support/strict-source.js';
import { async, sync } from '../support/twins.js';

const count = (items) => items.reduce((n) => n + 1, 0);

/** Each has a call that takes a source and the object, and properties that are valid there. */
const PLACES = {
  'the consumers of fanOut': [(source, given) => root.fanOut(source, given), { count }],
  'the options of fanOut': [(source, given) => root.fanOut(source, [], given), { maxBuffered: 1 }],
  'the collectors of teeing': [
    (source, given) => c.collect(source, c.teeing(given)),
    { n: c.counting() },
  ],
  'a collector': [c.collect, c.counting()],
  'the options of collectAsync': [
    (source, given) => c.collectAsync(source, c.counting(), given),
    { signal: undefined },
  ],
  'the options of toMap': [(_, given) => c.toMap(String, String, given), { merge: Math.max }],
  "the options of a BiStream's toMap": [
    (_, given) => BiStream.from([]).toMap(given),
    { merge: Math.max },
  ],
  "the options of a BiStream's unzip": [
    (_, given) => BiStream.from([]).unzip(given),
    { replay: 1 },
  ],
  'the options of broadcast': [(_, given) => root.broadcast(() => [], given), { replay: 1 }],
  "the options of a broadcast's values": [
    (_, given) => root.broadcast(() => []).values(given),
    { onEvict() {} },
  ],
};

for (const [side, api] of Object.entries({ sync, async })) {
  const lazy = { replay: false };
  const places = {
    'the second argument of unzipLazy': [api.unzipLazy, lazy],
    'the third argument of unzipLazy': [(source, given) => api.unzipLazy(source, [0], given), lazy],
    'the second argument of unzip': [api.unzip, { width: 1 }],
    'the third argument of unzip': [(source, given) => api.unzip(source, [0], given), { width: 1 }],
    'the second argument of from': [api.Enumerable.from, lazy],
    'the options of the constructor': [(source, given) => new api.Enumerable(source, given), lazy],
    'the options of memoize': [api.memoize, lazy],
    'the options of tee': [(source, given) => api.tee(source, 2, given), lazy],
    'the options of partition': [(source, given) => api.partition(source, Boolean, given), lazy],
    'the options of splitBy': [(source, given) => api.splitBy(source, 0, given), lazy],
    'the fields of unzipKeyed': [api.unzipKeyed, { first: 0 }],
    'the options of unzipKeyed': [
      (source, given) => api.unzipKeyed(source, [0], given),
      { sizeHint: 1 },
    ],
    'the into of unzipKeyed': [
      (source, into) => api.unzipKeyed(source, [0], { into }),
      { 0: Array },
    ],
  };
  for (const [name, place] of Object.entries(places)) PLACES[`${name} (${side})`] = place;
}

describe('an object that only looks empty', () => {
  const looksEmpty = [
    [Promise.resolve({}), 'not a promise. Await it first.'],
    [runInNewContext('Promise.resolve({})'), 'not a promise. Await it first.'],
    [Object.assign(Promise.resolve({}), { cancel() {} }), 'not a promise. Await it first.'],
    [new Map([['replay', false]]), 'not a Map.'],
    [runInNewContext('new Map()'), 'not a Map.'],
    [new Set([0]), 'not a Set.'],
    [new WeakMap(), 'not a WeakMap.'],
    [new Date(0), 'not a Date.'],
    [[0].values(), 'not an Array Iterator.'],
  ];
  for (const [name, [call]] of Object.entries(PLACES)) {
    it(`is refused as ${name}, before the source is opened`, async () => {
      for (const [given, message] of looksEmpty) {
        if (given instanceof Set && name.startsWith('the fields')) continue;
        const source = strict([[1]]);
        await expectFailure(() => call(source, given), TypeError, message);
        expect(source.opens).to.equal(0);
      }
    });
  }

  it('is refused as the options of zip, if it is no source', async () => {
    for (const zip of [root.zip, root.zipAsync])
      await expectFailure(() => zip([], Promise.resolve({})), TypeError, 'a promise. Await it');
  });
});

describe('a class instance, a module or an object without a prototype', () => {
  class Tagged {
    get [Symbol.toStringTag]() {
      return 'Tagged';
    }
  }
  const makers = [
    () => new (class Plain {})(),
    () => new Tagged(),
    () => Object.create(null),
    () => Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }),
    () => runInNewContext('({})'),
  ];
  for (const [name, [call, properties]] of Object.entries(PLACES)) {
    it(`does what a plain object does as ${name}`, async () => {
      const resultOf = async (given) => JSON.stringify(await call([[1]], given));
      for (const make of makers)
        expect(await resultOf(Object.assign(make(), properties))).to.equal(
          await resultOf(properties),
        );
    });
  }

  it('may give its options through getters, or be a subclass of Map with properties', () => {
    class ByGetter extends Tagged {
      get replay() {
        return false;
      }
    }
    class Settings extends Map {
      replay = false;
    }
    for (const options of [new ByGetter(), new Settings()])
      expect(() => root.memoize([], options).at(0)).to.throw(TypeError, 'needs replay');
  });
});
