// What closing a Node stream and closing a web stream have in common.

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

/** The codes by which a stream says no more than that it was closed before its end. */
const CUT_SHORT = [
  'ABORT_ERR',
  'ECONNRESET',
  'ERR_STREAM_DESTROYED',
  'ERR_STREAM_PREMATURE_CLOSE',
  'STREAM_DESTROYED',
];

export function isCutShort(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: string };
  return name === 'AbortError' || CUT_SHORT.includes(code!);
}
