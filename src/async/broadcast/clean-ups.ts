import { ignore } from '../../internal/functions.js';
import { cancelTimer, startTimer } from '../../internal/host.js';
import { LIMIT_MS } from '../../source/stream-close.js';

/**
 * The clean-ups of a broadcast's earlier sources that are still running. Only one caller waits for
 * them at a time: the latest source before its first pull, or else `dispose()`.
 *
 * The waits of all callers add up. Once callers have waited `LIMIT_MS` in all since the oldest
 * clean-up started, every running one is given up on and forgotten. So a source that never closes
 * starves no reader.
 */
export class CleanUps {
  /** The milliseconds that callers have spent waiting. It stands still while nobody waits. */
  private waited = 0;
  /**
   * The number of running clean-ups, by the value that `waited` had when they started. The oldest
   * come first. Only counts are kept, so that clean-ups that never finish take no memory.
   */
  private running = new Map<number, number>();
  /** Resolves the promise that `run` returned last. */
  private resolveLatest: () => void = ignore;
  /** Resolves the promise of `wait`, while somebody waits. */
  private resolveWait: (() => void) | undefined = undefined;
  private timer: unknown = undefined;
  private timerSetAt = 0;

  get isEmpty(): boolean {
    return this.running.size === 0;
  }

  /**
   * Calls `cleanUp`, and returns a promise that follows its result. The promise of the latest
   * clean-up also resolves when that is given up on, because `dispose()` awaits it.
   */
  run(cleanUp: () => unknown): Promise<void> {
    const { running, waited } = this;
    running.set(waited, (running.get(waited) ?? 0) + 1);
    return new Promise((resolve, reject) => {
      this.resolveLatest = resolve;
      const finish = (): void => {
        resolve();
        const others = running.get(waited)! - 1;
        if (others > 0) running.set(waited, others);
        else running.delete(waited);
        if (this.isEmpty) this.endWait();
      };
      void new Promise((follow) => follow(cleanUp())).catch(reject).then(finish);
    });
  }

  /** Resolves once the clean-ups have finished, or have been given up on. */
  async wait(): Promise<void> {
    if (this.isEmpty) return;
    await new Promise<void>((resolve) => {
      this.resolveWait = resolve;
      this.setTimer();
    });
  }

  /** Resolves the promise of `wait` now, if somebody is waiting. */
  endWait(): void {
    if (this.resolveWait === undefined) return;
    cancelTimer(this.timer);
    // The system's clock can be set back.
    this.waited += Math.max(0, Date.now() - this.timerSetAt);
    this.resolveWait();
    this.resolveWait = undefined;
  }

  /** Sets a timer for the time that the oldest clean-up has left, or gives up if it has none. */
  private setTimer(): void {
    const [oldest] = this.running.keys();
    const deadline = oldest + LIMIT_MS;
    this.timerSetAt = Date.now();
    if (this.waited >= deadline) return this.giveUp();
    this.timer = startTimer(() => {
      this.waited = deadline;
      this.setTimer();
    }, deadline - this.waited);
  }

  private giveUp(): void {
    this.running = new Map();
    this.resolveLatest();
    this.endWait();
  }
}
