// Finds out whether the event loop turns, without a timer. A hidden browser tab runs timers only
// once a second, and a test may fake them. Neither happens to a message between two ports.

import { ignore } from '../../ignore.js';

interface Port {
  onmessage: () => void;
  on?(event: 'message', listener: () => void): void;
  postMessage(message: unknown): void;
  close(): void;
}

declare const MessageChannel: (new () => { port1: Port; port2: Port }) | undefined;

/** workerd delivers messages without a turn. So a message within this many microtasks is ignored. */
const EARLY_MICROTASKS = 8;

/**
 * Calls `onTurn` once the event loop has turned, unless the returned function is called first. On
 * a runtime that has no way to tell, it never calls `onTurn`.
 */
export function watchForTurn(onTurn: () => void): () => void {
  if (typeof MessageChannel !== 'function') return ignore;
  const { port1, port2 } = new MessageChannel();
  let isOpen = true;
  let isEarly = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    port1.close();
    port2.close();
  };
  const onMessage = (): void => {
    if (isOpen && !isEarly) onTurn();
    close();
  };
  // For `onmessage`, Node would load its HTTP client to make the event, which takes 4 MB.
  if (port1.on) port1.on('message', onMessage);
  else port1.onmessage = onMessage;
  port2.postMessage(undefined);
  void microtasks(EARLY_MICROTASKS).then(() => (isEarly = false));
  return close;
}

async function microtasks(count: number): Promise<void> {
  for (let i = 0; i < count; i++) await Promise.resolve();
}
