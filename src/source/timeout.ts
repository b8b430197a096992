declare function setInterval(callback: () => void, ms: number): unknown;
declare function clearInterval(timer: unknown): void;

/** How long a stream gets to close. From outside, one that never will looks like a slow one. */
const LIMIT_MS = 1000;
const STEP_MS = 20;

/** Waits for a stream to close, but not for ever. `isOver` is for one that closes in silence. */
export function withTimeout(closing: Promise<unknown>, isOver?: () => boolean): Promise<unknown> {
  let timer: unknown;
  let steps = LIMIT_MS / STEP_MS;
  return new Promise((resolve, reject) => {
    closing.then(resolve, reject);
    timer = setInterval(() => (steps-- === 0 || isOver?.()) && resolve(undefined), STEP_MS);
  }).finally(() => clearInterval(timer));
}
