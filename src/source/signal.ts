import { badArgument } from '../arguments.js';

/** The part of `AbortSignal` in use here, spelled out so that users need no DOM or Node types. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface SignalOptions {
  /** Aborting closes the source, and rejects with `signal.reason`. */
  signal?: Signal | undefined;
}

export function checkSignal(value: unknown): Signal | undefined {
  const signal = value as Signal | undefined;
  const isSignal = typeof signal?.aborted === 'boolean' && 'addEventListener' in signal;
  if (isSignal || value === undefined) return signal;
  throw badArgument('signal', 'an AbortSignal', value);
}
