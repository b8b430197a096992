import * as root from '../../src/index.js';
import { strict, strictAsync } from './strict-source.js';

export const sync = {
  Enumerable: root.TupleEnumerable,
  unzipLazy: root.unzipLazy,
  tee: root.tee,
  memoize: root.memoize,
  unzip: root.unzip,
  unzipKeyed: root.unzipKeyed,
  zip: root.zip,
  partition: root.partition,
  splitBy: root.splitBy,
  using: Symbol.dispose,
};

export const async = {
  Enumerable: root.AsyncTupleEnumerable,
  unzipLazy: root.unzipLazyAsync,
  tee: root.teeAsync,
  memoize: root.memoizeAsync,
  unzip: root.unzipAsync,
  unzipKeyed: root.unzipKeyedAsync,
  zip: root.zipAsync,
  partition: root.partitionAsync,
  splitBy: root.splitByAsync,
  using: Symbol.asyncDispose,
};

/** Runs one suite over the sync functions and over their async twins. */
export function describeTwins(title, suite) {
  describe(`${title} (sync)`, () => suite({ ...sync, source: strict }));
  describe(`${title} (async)`, () => suite({ ...async, source: strictAsync }));
  describe(`${title} (async over a sync source)`, () => suite({ ...async, source: strict }));
}
