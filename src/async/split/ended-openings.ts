import { type Weak, weakly } from '../../weak.js';
import type { Opening } from './opening.js';

/**
 * The openings whose source has ended or failed, but that still have readers. Disposal has to reach
 * them. They are held weakly, so that an opening is freed if the user drops all its cursors.
 */
export class EndedOpenings {
  private openings: Weak<Opening>[] = [];
  /** The length at which the list is next rid of the openings that have no reader left. */
  private pruneAt = 0;

  add(opening: Opening): void {
    if (this.openings.length >= this.pruneAt) {
      this.openings = this.openings.filter((weak) => hasReaders(weak.deref()));
      this.pruneAt = 2 * this.openings.length + 1;
    }
    this.openings.push(weakly(opening));
  }

  takeAll(): Opening[] {
    const all = this.openings.splice(0);
    return all.map((weak) => weak.deref()).filter(hasReaders);
  }
}

function hasReaders(opening: Opening | undefined): opening is Opening {
  return opening !== undefined && opening.readers > 0;
}
