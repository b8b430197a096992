import { Retry } from './retry.js';
import { isPlainArray, type Source } from './source.js';
import { abandon, SyncInput } from './sync-input.js';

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
  withInput(source, twin, (input) => {
    sink.start?.();
    for (let item = input.pull(); input.active; item = input.pull()) sink.add(item as T);
  });
}

/** Lets `read` pull a source. Its error closes the source, unless a pull has only hit a cap. */
export function withInput<T>(
  source: Source<T>,
  twin: string,
  read: (input: SyncInput<T>) => void,
): void {
  const input = new SyncInput(source, twin);
  try {
    read(input);
  } catch (error) {
    if (error instanceof Retry) {
      input.discard();
      throw error.error;
    }
    abandon([input]);
    throw error;
  }
}
