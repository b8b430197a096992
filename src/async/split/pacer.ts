// Reading ahead runs in microtasks, so a source that is always ready would keep timers and I/O from
// ever running. A pacer sets a timer to find out whether they do. If that timer has to wait too
// long, pulling pauses for a turn of the event loop.

declare function setTimeout(callback: () => void, ms: number): unknown;
declare function clearTimeout(timer: unknown): void;
declare const setImmediate: ((callback: () => void) => unknown) | undefined;

/** How long timers may be kept waiting. A backlog that takes less time is emptied in one go. */
export const MOST_MS = 100;
/** The most pulls between two turns. It matters where the clock stands still, as on workerd. */
export const MOST_PULLS = 2 ** 20;
/** Reading the clock for every pull would slow a fast source down. */
export const PULLS_PER_CHECK = 128;

export class Pacer {
  /** The number of pulls since a timer last fired. */
  private pulls = 0;
  private timer: unknown = undefined;
  private timerSetAt = 0;
  private isPaused = false;

  /** `resume` is called when a pause is over. */
  constructor(private readonly resume: () => void) {}

  /** Counts a pull, or returns `false` if pulling must pause. */
  mayPull(): boolean {
    if (this.isPaused) return false;
    if (++this.pulls % PULLS_PER_CHECK !== 0) return true;
    if (this.timer !== undefined) {
      this.isPaused = Date.now() - this.timerSetAt >= MOST_MS || this.pulls >= MOST_PULLS;
      if (!this.isPaused) return true;
    }
    // A pause gets a new timer, since the earlier one may never fire. It may be a test's fake timer,
    // or on workerd belong to a request that has ended.
    this.clearTimer();
    this.timer = setTimeout(this.onTimer, 0);
    this.timerSetAt = Date.now();
    return !this.isPaused;
  }

  clearTimer(): void {
    if (this.timer !== undefined) clearTimeout(this.timer);
    this.timer = undefined;
  }

  private readonly onTimer = (): void => {
    this.timer = undefined;
    this.pulls = 0;
    if (!this.isPaused) return;
    // Node does no I/O while any timer is due. If two splits resumed from their timers, each would
    // run until the other's timer was due. An immediate comes after I/O.
    if (typeof setImmediate === 'function') setImmediate(this.endPause);
    else this.endPause();
  };

  private readonly endPause = (): void => {
    this.isPaused = false;
    this.resume();
  };
}
