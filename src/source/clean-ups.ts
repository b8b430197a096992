import { LIMIT_MS } from './stream-close.js';

declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;

/**
 * The clean-ups of a broadcast's earlier sources that are still running. Only one caller waits for
 * them at a time: the latest source before its first pull, or else `dispose()`.
 */
export class CleanUps {
  /** For each running clean-up, the function that counts it as finished. */
  private readonly running = new Set<() => void>();
  private waiter: { readonly resolve: () => void; readonly timer: unknown } | undefined = undefined;

  get isEmpty(): boolean {
    return this.running.size === 0;
  }

  /** Calls `cleanUp`. The promise follows its result, or resolves when a wait gives up on it. */
  run(cleanUp: () => unknown): Promise<void> {
    return new Promise((resolve, reject) => {
      const finish = (): void => {
        resolve();
        if (this.running.delete(finish) && this.isEmpty) this.endWait();
      };
      this.running.add(finish);
      void new Promise((follow) => follow(cleanUp())).catch(reject).then(finish);
    });
  }

  /**
   * Resolves once the clean-ups have finished. After `LIMIT_MS` it gives up on them for good, so a
   * source that never closes delays only one caller.
   */
  async wait(): Promise<void> {
    if (this.isEmpty) return;
    const timer = setTimeout(() => this.running.forEach((finish) => finish()), LIMIT_MS);
    await new Promise<void>((resolve) => (this.waiter = { resolve, timer }));
  }

  /** Resolves the promise of `wait` now, if somebody is waiting. */
  endWait(): void {
    if (this.waiter === undefined) return;
    clearTimeout(this.waiter.timer);
    this.waiter.resolve();
    this.waiter = undefined;
  }
}
