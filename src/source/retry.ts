// A read that hits a cap can be repeated, but the error alone does not show that: the same error is
// final once it has ended a generator, or if a callback threw it. So inside the library a cap error
// travels in a `Retry`. A cursor unwraps it for the user, and notes on the error that this cursor
// can be read again. An input that catches the error finds that note, and wraps it once more.

/** The pass that has thrown a cap error. */
export interface Interrupted {
  /** Called when its cursor throws the error. */
  onCapError?(): void;
  /** Called if nobody can repeat the read. */
  discard?(): void;
}

/** A cap error that has left everything it passed through as it was. */
export class Retry {
  /** `pass` is the one behind the cursor that an input caught the error from. */
  constructor(
    readonly error: Error,
    readonly pass?: Interrupted,
  ) {}
}

/** The key of the note. It is registered, so that the ESM and CommonJS builds agree on it. */
const REPEATABLE = /* @__PURE__ */ Symbol.for('tuple-enumerable.repeatable');

type Note = WeakMap<object, Interrupted>;

function noteOn(error: unknown): Note | undefined {
  return (error as Partial<Record<typeof REPEATABLE, Note>> | undefined)?.[REPEATABLE];
}

/** The error that a user is to see for what a cursor's pass has thrown. */
export function unwrap(thrown: unknown, cursor: object, pass: Interrupted): unknown {
  if (!(thrown instanceof Retry)) {
    noteOn(thrown)?.delete(cursor);
    return thrown;
  }
  const { error } = thrown;
  if (!noteOn(error)) Object.defineProperty(error, REPEATABLE, { value: new WeakMap() });
  noteOn(error)!.set(cursor, pass);
  pass.onCapError?.();
  return error;
}

/** A `Retry` if the read of `iterator` that threw `error` can be repeated. */
export function retryFor(error: unknown, iterator: object | undefined): Retry | undefined {
  const pass = noteOn(error)?.get(iterator!);
  return pass && new Retry(error as Error, pass);
}
