/** What a pull gives in place of an item when there are no more. */
export const END = /* @__PURE__ */ Symbol('end');

/** What a pull from an async column gives if its cell has yet to arrive. */
export const WAIT = /* @__PURE__ */ Symbol('wait');

export type Marker = typeof END | typeof WAIT;

/** The test of the type lets V8 compare pointers, where it would otherwise make a call. */
export function isMarker(item: unknown): item is Marker {
  return typeof item === 'symbol' && (item === END || item === WAIT);
}

/** A promise on the async side, which resolves once the clean-up is over. */
export type Closing = Promise<void> | void;

export interface Closable {
  /** `reason` is the value given to a cursor's `return`, or a `BoxedError` for an abort. */
  close(reason?: unknown): Closing;
}

/** What items are pulled from without waiting: an opened source, a column's pass, or a stage. */
export interface Input extends Closable {
  /** The next item, or a marker. A cap error is thrown inside a `Retry`. */
  pull(): unknown;
  /**
   * Called in place of `close` after a cap error, if nobody can repeat the read. It lets go of the
   * passes that count towards the cap and closes other sources, but closes no capped column.
   */
  discard(): void;
}

/**
 * Holds an error, or the reason of an abort. Any value can be thrown, `undefined` included, so only
 * a box can show whether there is an error.
 */
export class BoxedError {
  constructor(readonly error: unknown) {}
}
