import { badArgument } from '../internal/arguments.js';
import { newAbortController } from '../internal/host.js';

/** The part of `AbortSignal` in use here, spelled out so that users need no DOM or Node types. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** `AbortSignal` where the user's `lib` or `types` has it, so that it can be handed to `fetch`. */
export type PlatformSignal = typeof globalThis extends { AbortSignal: { prototype: infer S } }
  ? S
  : Signal;

export interface Controller {
  readonly signal: PlatformSignal;
  abort(reason?: unknown): void;
}

export function newController(): Controller {
  return newAbortController() as Controller;
}

export interface SignalOptions {
  /** Aborting closes the source, and rejects with `signal.reason`. */
  signal?: Signal | undefined;
}

export function checkSignal(value: unknown, name = 'signal'): Signal | undefined {
  const signal = value as Signal | undefined;
  const isSignal = typeof signal?.aborted === 'boolean' && 'addEventListener' in signal;
  if (isSignal || value === undefined) return signal;
  throw badArgument(name, 'an AbortSignal', value);
}
