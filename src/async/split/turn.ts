// Finds out whether the event loop turns, without a timer. A hidden browser tab runs timers only
// once a second, and a test may fake them. Neither happens to a message between two ports.

import { ignore } from '../../internal/functions.js';
import { tryMessage } from '../../internal/host.js';

/** workerd delivers messages without a turn. So a message within this many microtasks is ignored. */
const EARLY_MICROTASKS = 8;

/**
 * Calls `onTurn` once the event loop has turned, unless the returned function is called first. On
 * a runtime that has no way to tell, it never calls `onTurn`.
 */
export function watchForTurn(onTurn: () => void): () => void {
  let isEarly = true;
  const cancel = tryMessage(() => {
    if (!isEarly) onTurn();
  });
  if (cancel === undefined) return ignore;
  void microtasks(EARLY_MICROTASKS).then(() => (isEarly = false));
  return cancel;
}

async function microtasks(count: number): Promise<void> {
  for (let i = 0; i < count; i++) await Promise.resolve();
}
