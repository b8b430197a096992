import { Weak } from '../../internal/weak.js';
import type { Opening } from './opening.js';

/**
 * The openings whose source has ended or failed, but that still have readers. Disposal has to reach
 * them. They are held weakly, so that an opening is freed if the user drops all its cursors.
 */
export class EndedOpenings {
  private openings: Weak<Opening>[] = [];
  /** The length of the list at which `add` next prunes it. */
  private pruneAt = 0;

  add(opening: Opening): void {
    if (this.openings.length >= this.pruneAt) this.prune();
    this.openings.push(new Weak(opening));
  }

  takeAll(): Opening[] {
    this.prune();
    return this.openings.splice(0).map((weak) => weak.deref()!);
  }

  /** Removes the openings that have been freed, or whose readers have all gone. */
  private prune(): void {
    for (const weak of this.openings) if (weak.deref()?.passes === 0) weak.clear();
    this.openings = this.openings.filter((weak) => weak.deref() !== undefined);
    this.pruneAt = 2 * this.openings.length + 1;
  }
}
