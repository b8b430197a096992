import { ignore } from '../arguments.js';
import type { AsyncSource } from '../source/async-input.js';
import type { Closing, Input } from '../source/input.js';
import { nestedAsync } from '../source/stack.js';
import { Chain, type Watcher } from './chain.js';
import { Slot, SourceSlot } from './slot.js';

/**
 * The async side of a chain. Stages never await: one that has to wait gives `WAIT`, and whatever it
 * waits for calls `wake` later. The cursor's read then pulls again, from the top.
 */
export class AsyncChain extends Chain implements Watcher {
  override readonly isAsync = true;
  /** Whether an origin that is being watched may have died. */
  suspect = false;
  /** How often it has been woken. */
  wakes = 0;
  private woken: Promise<void> | undefined = undefined;
  private resolveWoken: (() => void) | undefined = undefined;

  /** Resolves at the next `wake`. */
  nextWake(): Promise<void> {
    return (this.woken ??= new Promise((resolve) => (this.resolveWoken = resolve)));
  }

  override wake(): void {
    this.wakes++;
    this.resolveWoken?.();
    this.woken = this.resolveWoken = undefined;
  }

  notify(): void {
    this.suspect = true;
    this.wake();
  }

  /** Listens to the origins, until the function that it returns is called. */
  watch(): () => void {
    const stops = this.origins.map((origin) => origin.watch(this));
    return () => stops.forEach((stop) => stop());
  }

  override newAwaiter(): Slot {
    return new Slot(this);
  }

  override open(source: object, name: string): Input {
    return new SourceSlot(this, source as AsyncSource<unknown>, name);
  }

  /** The inputs close at the same time, so that a slow one holds up no other. */
  override close(inputs: readonly Input[], reason?: unknown): Closing {
    if (inputs.length === 0) return;
    const closings = [...inputs].reverse().map((input) => nestedAsync(() => input.close(reason)));
    return Promise.allSettled(closings).then((outcomes) => {
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    });
  }

  override abandon(inputs: readonly Input[], reason?: unknown): Closing {
    return this.close(inputs, reason)?.catch(ignore);
  }
}
