/** What a pull gives in place of an item when there are no more. */
export const END = /* @__PURE__ */ Symbol('end');

/** What a pull gives on the async side when its item has yet to arrive. It is then repeated. */
export const WAIT = /* @__PURE__ */ Symbol('wait');

export type Marker = typeof END | typeof WAIT;

/** The test of the type lets V8 compare pointers, where it would otherwise make a call. */
export function isMarker(item: unknown): item is Marker {
  return typeof item === 'symbol' && (item === END || item === WAIT);
}

/** A promise on the async side, which resolves once the clean-up is over. */
export type Closing = Promise<void> | void;

/** Anything that items are pulled from: an opened source, a pass over a column, or a helper. */
export interface Input {
  /** The next item, `END` or `WAIT`. A cap error is thrown inside a `Retry`. */
  pull(): unknown;
  /** `reason` is the value given to a cursor's `return`, or a `Failure` for an abort. */
  close(reason?: unknown): Closing;
}

/** Holds what was thrown, which may be any value, `undefined` included. */
export class Failure {
  constructor(readonly error: unknown) {}
}
