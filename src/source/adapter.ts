/** How to pull and close one kind of async source. `AsyncInput` decides when. */
export abstract class Adapter {
  /** An iterator result, or a promise of one. Calls never overlap. */
  abstract next(): unknown;

  /**
   * Called at most once, and not after the end or a failure. `reason` is that of an abort, and
   * `stalled` says that a `next` has not been answered.
   */
  abstract close(reason: unknown, stalled: boolean): unknown;

  /** Whether an error from `next` was only a column's cap, so that the call can be repeated. */
  canRepeat?(error: unknown): boolean;
}

export function ignore(): void {}
