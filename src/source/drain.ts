import { isPlainArray, OpenSource, type Source } from './source.js';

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
  const input = new OpenSource(source, twin);
  try {
    sink.start?.();
  } catch (error) {
    input.abandon();
    throw error;
  }
  for (let item = input.pull(); input.open; item = input.pull()) {
    try {
      sink.add(item);
    } catch (error) {
      input.abandon();
      throw error;
    }
  }
}
