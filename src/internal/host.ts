// Every global that the library uses and that a runtime may lack. No other file touches them. Each
// is looked up when it is used, so a test's fake timers work whenever they are installed.
//
// Required: `setTimeout` and `clearTimeout`, for reading ahead, closing streams and `broadcast`.
// And `AbortController`, for `fanOut` and `broadcast`.
//
// Optional: `MessageChannel`, `setImmediate`, `process.nextTick`, `queueMicrotask` and `WeakRef`.
// Some hosts define these as stubs. So a global also counts as missing if reading or calling it
// throws, or if it gives an object that lacks the methods.

declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;
declare const AbortController: new () => unknown;
declare const MessageChannel: new () => { port1: Port; port2: Port };
declare function setImmediate(callback: () => void): unknown;
declare const process: { nextTick(callback: () => void): void };
declare function queueMicrotask(callback: () => void): void;

interface Port {
  onmessage: () => void;
  on?(event: 'message', listener: () => void): void;
  postMessage(message: unknown): void;
  close(): void;
}

export function startTimer(callback: () => void, ms: number): unknown {
  return setTimeout(callback, ms);
}

export function cancelTimer(timer: unknown): void {
  clearTimeout(timer);
}

export function newAbortController(): unknown {
  return new AbortController();
}

/** Whether there is a global of this name. It is not read. */
export function isGlobal(name: string): boolean {
  return name in globalThis;
}

/** Tells whether `action` ran without throwing. */
function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

// Each of the next three returns `false` if it cannot schedule the callback.

export function tryImmediate(callback: () => void): boolean {
  return succeeds(() => setImmediate(callback));
}

export function tryNextTick(callback: () => void): boolean {
  return succeeds(() => process.nextTick(callback));
}

export function tryMicrotask(callback: () => void): boolean {
  return succeeds(() => queueMicrotask(callback));
}

/**
 * Sends a message from one new port to another, and calls `onMessage` when it arrives. Returns a
 * function that cancels this, or `undefined` if no message can be sent.
 */
export function tryMessage(onMessage: () => void): (() => void) | undefined {
  const openPorts: Port[] = [];
  const close = (): void => openPorts.splice(0).forEach((port) => succeeds(() => port.close()));
  const receive = (): void => {
    if (openPorts.length > 0) onMessage();
    close();
  };
  const isSent = succeeds(() => {
    const { port1, port2 } = new MessageChannel();
    if (typeof port1.close !== 'function' || typeof port2.close !== 'function') return;
    openPorts.push(port1, port2);
    // For `onmessage`, Node would load its HTTP client to make the event, which takes 4 MB.
    if (port1.on) port1.on('message', receive);
    else port1.onmessage = receive;
    port2.postMessage(undefined);
  });
  if (isSent && openPorts.length > 0) return close;
  close();
}

/** A weak reference to `target`, or `undefined` if none can be made. */
export function tryWeakRef<T extends object>(target: T): WeakRef<T> | undefined {
  try {
    const ref = typeof WeakRef === 'function' ? new WeakRef(target) : undefined;
    return ref?.deref() === target ? ref : undefined;
  } catch {
    return undefined;
  }
}
