import { badArgument } from '../arguments.js';
import { Derived } from '../source/derived.js';
import { checkSource, type Source, type SyncInput } from '../source/source.js';
import { StageCursor } from '../sync/cursor.js';
import { ZipStage } from '../sync/zip-stage.js';

// The lazy steps that a BiStream is made of. Each pass over a stage opens its source anew.

const ADVICE = 'a sync source; BiStream has no async twin';

export function checkInput<T>(name: string, source: Source<T>): Source<T> {
  checkSource(source, ADVICE, name);
  return source;
}

/** `start` runs at the start of each pass, and returns the function that computes each item. */
export function stage<T, U>(
  source: Source<T>,
  start: (input: SyncInput<T>, self: Derived<U>) => () => U,
): Iterable<U> {
  return {
    [Symbol.iterator]: () => new Derived<U>(ADVICE, (self) => start(self.open(source), self)),
  };
}

export function mapped<T, U>(source: Source<T>, fn: (item: T, index: number) => U): Iterable<U> {
  return stage(source, (input, self) => {
    let index = 0;
    return () => {
      const item = input.pull();
      return input.open ? fn(item, index++) : self.end();
    };
  });
}

export function filtered<T>(
  source: Source<T>,
  test: (item: T, index: number) => unknown,
): Iterable<T> {
  return stage(source, (input, self) => {
    let index = 0;
    return () => {
      for (let item = input.pull(); input.open; item = input.pull()) {
        if (test(item, index++)) return item;
      }
      return self.end();
    };
  });
}

export function flattened<T>(sources: Source<Source<T>>): Iterable<T> {
  return stage(sources, (outer, self) => {
    let inner: SyncInput<T> | undefined;
    return () => {
      for (;;) {
        const item = inner?.pull();
        if (inner?.open) return item as T;
        const next = outer.pull();
        if (!outer.open) return self.end();
        inner = self.open(next);
      }
    };
  });
}

export function limited<T>(source: Source<T>, n: number): Iterable<T> {
  return stage(source, (input, self) => {
    let left = n;
    return () => {
      if (left === 0) return self.end();
      const item = input.pull();
      left--;
      return input.open ? item : self.end();
    };
  });
}

export function zippedPairs<K, V>(keys: Source<K>, values: Source<V>): Iterable<[K, V]> {
  const open = (): unknown => new StageCursor(new ZipStage([keys, values], ADVICE));
  return { [Symbol.iterator]: open } as Iterable<[K, V]>;
}

/** Checks each entry and copies it, so that a source may reuse one array. */
export function entriesOf<K, V>(source: Source<readonly [K, V]>): Iterable<[K, V]> {
  return mapped(source, (entry, index) => {
    if (Array.isArray(entry) && entry.length === 2) return [entry[0], entry[1]] as [K, V];
    if (!Array.isArray(entry)) throw badArgument(`Entry ${index}`, 'a [key, value] array', entry);
    throw badArgument(`The length of entry ${index}`, '2', entry.length);
  });
}
