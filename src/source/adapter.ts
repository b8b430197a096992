/** How to pull and close one kind of async source. `AsyncInput` decides when. */
export interface Adapter {
  /** The source's own iterator, where the adapter does no more than call it. */
  readonly iterator?: object | undefined;

  /** An iterator result, or a promise of one. Calls never overlap. */
  next(): unknown;

  /**
   * Called at most once, and not after the end or a failure. `reason` is that of an abort, and
   * `stalled` says that a `next` has not been answered.
   */
  close(reason: unknown, stalled: boolean): unknown;
}
