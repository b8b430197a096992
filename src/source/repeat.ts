/**
 * The method by which this library's iterators say that an error they threw was only a cap being
 * hit, and has left them as they were. The error alone cannot tell: one that has passed through a
 * generator has ended it. The key is registered so that the ESM and CommonJS builds agree.
 */
export const CAN_REPEAT = /* @__PURE__ */ Symbol.for('tuple-enumerable.canRepeat');

export interface Repeatable {
  [CAN_REPEAT](error: unknown): boolean;
}

/** Whether the read of `iterator` that threw `error` can be repeated. */
export function canRepeat(iterator: object | undefined, error: unknown): boolean {
  return (iterator as Partial<Repeatable> | undefined)?.[CAN_REPEAT]?.(error) === true;
}
