import { type Source, Upstream } from './upstream.js';

/** Takes the items of a whole pass. */
export interface Sink<T> {
  /** Runs before the first pull, when an error already closes the source. */
  start?(): void;
  add(item: T): void;
}

/** Gives every item to `sink`, and closes the source if that throws. */
export function drain<T>(source: Source<T>, twin: string, sink: Sink<T>): void {
  if (isPlainArray(source)) {
    sink.start?.();
    for (let i = 0; i < source.length; i++) sink.add(source[i]);
    return;
  }
  const upstream = new Upstream(source, twin);
  try {
    sink.start?.();
    for (let item = upstream.pull(); upstream.open; item = upstream.pull()) sink.add(item);
  } finally {
    upstream.abandon();
  }
}

/** Whether indexing gives what iterating would. It saves a call and a result object per item. */
export function isPlainArray<T>(source: Source<T>): source is T[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype[Symbol.iterator];
}
