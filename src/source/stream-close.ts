// The time limit for closing a stream. A broadcast gives the same time to any source.

import { cancelTimer, startTimer } from '../internal/host.js';

/** How long a source gets to close. From outside, one that never will looks like a slow one. */
export const LIMIT_MS = 1000;

/** Waits for a stream to close, but not for ever. */
export function withTimeout(closing: Promise<unknown>): Promise<unknown> {
  let timer: unknown;
  return new Promise((resolve, reject) => {
    closing.then(resolve, reject);
    timer = startTimer(() => resolve(undefined), LIMIT_MS);
  }).finally(() => cancelTimer(timer));
}
