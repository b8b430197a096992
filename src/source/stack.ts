// Splits and helpers can be built on each other to any depth, and closing one closes the next. These
// functions limit how deep those calls nest, so that closing a long chain cannot overflow the stack.

/** How deep calls may nest before they are postponed. Ordinary chains are far shorter. */
const MAX_DEPTH = 32;

const postponed: (() => void)[] = [];
let depth = 0;

/** Runs an action now, unless that would nest too deep. Then the outermost call runs it last. */
export function nested(action: () => void): void {
  if (depth === MAX_DEPTH) return void postponed.push(action);
  depth++;
  try {
    if (depth > 1) action();
    else runAll(action, postponed);
  } finally {
    depth--;
  }
}

let asyncDepth = 0;

/**
 * Calls `step` now, or in a microtask if that would nest too deep. What it throws is a rejection.
 */
export function nestedAsync(step: () => unknown): Promise<unknown> {
  if (asyncDepth === MAX_DEPTH) return Promise.resolve().then(() => nestedAsync(step));
  asyncDepth++;
  try {
    return Promise.resolve(step());
  } catch (error) {
    return Promise.reject(error);
  } finally {
    asyncDepth--;
  }
}

/** Runs `first` and then empties the list, from its end. Then throws the first error, if any. */
export function runAll(first: (() => void) | undefined, rest: (() => void)[]): void {
  let errors: unknown[] | undefined;
  for (let action = first; action !== undefined; action = rest.pop()) {
    try {
      action();
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  if (errors) throw errors[0];
}
