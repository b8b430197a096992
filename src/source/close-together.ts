import { ignore } from '../internal/functions.js';
import type { Closable } from './input.js';
import { nestedAsync } from './stack.js';

/**
 * Closes async inputs, the last first, without waiting for one before closing the next. Once all
 * have closed, it rejects with the first error, if there was one.
 */
export async function closeTogether(inputs: readonly Closable[], reason?: unknown): Promise<void> {
  const closings = [...inputs].reverse().map((input) => nestedAsync(() => input.close(reason)));
  for (const outcome of await Promise.allSettled(closings))
    if (outcome.status === 'rejected') throw outcome.reason;
}

/** Closes async inputs because of another error, which is the one to report. */
export function abandonTogether(inputs: readonly Closable[], reason?: unknown): void {
  closeTogether(inputs, reason).catch(ignore);
}
