import { BoxedError } from './input.js';

/** How to pull and close one kind of async source. `AsyncInput` decides when. */
export interface Adapter {
  /** The source's own iterator, if it is read through that. */
  readonly iterator?: object | undefined;

  /** Whether `close` may be called during `next`. Otherwise `AsyncInput` puts that call off. */
  readonly closesInNext?: boolean;

  /** An iterator result, or a promise of one. Calls never overlap. */
  next(): unknown;

  /**
   * Called at most once, and not after the end or a failure. `reason` is the value given to a
   * cursor's `return`, or a `BoxedError` with that of an abort. `stalled` says that a `next` has not
   * been answered.
   */
  close(reason: unknown, stalled: boolean): unknown;
}

/** A reason, for a source that does not tell an abort from an ordinary stop. */
export function valueOf(reason: unknown): unknown {
  return reason instanceof BoxedError ? reason.error : reason;
}
