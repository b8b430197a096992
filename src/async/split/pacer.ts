// Reading ahead runs in microtasks, so a source that is always ready would keep timers and I/O from
// ever running. A pacer watches whether the event loop turns. If it has not turned for too long,
// pulling pauses until a timer has fired.

import { cancelTimer, startTimer, tryImmediate } from '../../internal/host.js';
import { watchForTurn } from './turn.js';

/** How long the event loop may be held up. A backlog that takes less time is emptied in one go. */
export const MOST_MS = 100;
/** The most pulls between two turns. It matters where the clock stands still, as on workerd. */
export const MOST_PULLS = 2 ** 20;
/** Reading the clock for every pull would slow a fast source down. */
export const PULLS_PER_CHECK = 128;
/** While the clock stands still, a new watch starts after this many pulls at the latest. */
const MOST_PULLS_UNWATCHED = MOST_PULLS / 64;

export class Pacer {
  /** The number of pulls since a turn was last seen. */
  private pulls = 0;
  /** Ends a pause. Outside a pause, its firing proves a turn even where `watchForTurn` cannot. */
  private timer: unknown = undefined;
  private timerSetAt = 0;
  /** Set while the pacer watches for a turn. It does not watch during a pause. */
  private stopWatching: (() => void) | undefined = undefined;
  private isPaused = false;

  /** `resume` is called when a pause is over. */
  constructor(private readonly resume: () => void) {}

  /** Counts a pull, or returns `false` if pulling must pause. */
  mayPull(): boolean {
    if (this.isPaused) return false;
    if (++this.pulls % PULLS_PER_CHECK !== 0) return true;
    const elapsed = Date.now() - this.timerSetAt;
    if (this.stopWatching !== undefined) {
      this.isPaused = elapsed >= MOST_MS || this.pulls >= MOST_PULLS;
      if (!this.isPaused) return true;
    } else if (this.timer !== undefined && elapsed === 0 && this.pulls < MOST_PULLS_UNWATCHED) {
      // A watch costs as much as dozens of pulls, so at most one starts in each millisecond.
      return true;
    }
    // A pause gets a new timer, since the earlier one may never fire. It may be a test's fake timer,
    // or on workerd belong to a request that has ended.
    this.stop();
    this.timer = startTimer(this.onTimer, 0);
    this.timerSetAt = Date.now();
    if (!this.isPaused) this.stopWatching = watchForTurn(this.onTurn);
    return !this.isPaused;
  }

  /** Cancels the timer and the watch. */
  stop(): void {
    if (this.timer !== undefined) cancelTimer(this.timer);
    this.timer = undefined;
    this.endWatch();
  }

  private endWatch(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }

  private readonly onTurn = (): void => {
    this.endWatch();
    this.pulls = 0;
  };

  private readonly onTimer = (): void => {
    this.timer = undefined;
    this.onTurn();
    if (!this.isPaused) return;
    // Node does no I/O while any timer is due. If two splits resumed from their timers, each would
    // run until the other's timer was due. An immediate comes after I/O.
    if (!tryImmediate(this.endPause)) this.endPause();
  };

  private readonly endPause = (): void => {
    this.isPaused = false;
    this.resume();
  };
}
