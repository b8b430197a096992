// Splits and helpers can be chained without limit, and each link calls the next. These functions
// keep a stack overflow from stopping such a chain half closed.

import { isCursor } from './retry.js';

/** How deep calls may nest before they are postponed. Ordinary chains are far shorter. */
const MAX_DEPTH = 32;

/** Enough plain calls to take more stack than `MAX_DEPTH` links of a chain do. */
const HEADROOM_CALLS = 2000;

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

/** Whether there is enough stack left to close a chain. */
export function hasHeadroom(): boolean {
  const descend = (calls: number): number => calls && descend(calls - 1) + 1;
  try {
    return descend(HEADROOM_CALLS) > 0;
  } catch {
    return false;
  }
}

/**
 * Whether `error` may be a stack overflow that left the iterator that threw it open: the call never
 * got into the iterator, or the iterator is a cursor with no stack left to close its own source.
 */
export function mayBeLeftOpen(iterator: object | undefined, error: unknown): boolean {
  // No regular expression here: V8 ends the process if it has too little stack to compile one.
  const says = (words: string): boolean =>
    error instanceof Error && String(error.message).includes(words);
  if (!says('call stack size') && !says('too much recursion')) return false;
  return isCursor(iterator) || !hasHeadroom();
}
