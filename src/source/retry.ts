// A read that hits a cap can be repeated, but the error alone does not show that: the same error is
// final once it has ended a generator, or if a callback threw it. So inside the library a cap error
// travels in a `Retry`. A cursor unwraps it for the user, and notes on the error that this cursor
// can be read again. An input that catches the error finds that note, and wraps it once more.

/** A cap error that has left everything it passed through as it was. */
export class Retry {
  constructor(readonly error: Error) {}
}

/** The key of the note. It is registered, so that the ESM and CommonJS builds agree on it. */
const REPEATABLE = /* @__PURE__ */ Symbol.for('tuple-enumerable.repeatable');

function repeatableCursors(error: unknown): WeakSet<object> | undefined {
  return (error as Partial<Record<typeof REPEATABLE, WeakSet<object>>> | undefined)?.[REPEATABLE];
}

/** The error that a user is to see for what was thrown. `cursor` is the one being read, if any. */
export function unwrap(thrown: unknown, cursor?: object): unknown {
  if (!(thrown instanceof Retry)) {
    repeatableCursors(thrown)?.delete(cursor!);
    return thrown;
  }
  const { error } = thrown;
  if (!repeatableCursors(error)) Object.defineProperty(error, REPEATABLE, { value: new WeakSet() });
  if (cursor) repeatableCursors(error)!.add(cursor);
  return error;
}

/** A `Retry` if the read of `iterator` that threw `error` can be repeated. */
export function retryFor(error: unknown, iterator: object | undefined): Retry | undefined {
  return repeatableCursors(error)?.has(iterator!) ? new Retry(error as Error) : undefined;
}
