import { SourceStage } from '../cursor/source-stage.js';
import type { Stage } from '../cursor/stage.js';
import { END, type Input, isMarker } from '../source/input.js';
import type { Source } from '../source/source.js';
import { memoize } from '../sync/tee.js';
import { entriesOf, itemsOf, iterable } from './passes.js';

type Pair = [unknown, unknown];

/** The other side of a join. */
interface Other {
  open(): Stage;
  /** Counts a pass as under way, until it calls the function that this returns. */
  lease?(): () => void;
}

/** How to start each pass of an inner hash join. */
export function joined(start: () => Stage, source: Source<unknown>): () => Stage {
  const other = 'next' in Object(source) ? oneShot(source) : { open: () => entriesOf(source) };
  return () => new Join(start(), other);
}

/** One pass of a join. It indexes the other side when it meets its first pair. */
class Join extends SourceStage {
  private readonly index = new Map<unknown, unknown[]>();
  /** The pass over the other side, or `END` once that is indexed. It outlasts a cap error. */
  private right: Input | typeof END | undefined = undefined;
  /** The pair being matched, and how many of its matches have been given. */
  private pair: Pair | undefined = undefined;
  private given = 0;

  constructor(
    private readonly left: Stage,
    private readonly other: Other,
  ) {
    super(left.origins, [left]);
    const release = other.lease?.();
    if (release) this.inputs.push({ pull: () => END, close: release, discard: release });
  }

  protected compute(): unknown {
    try {
      this.origins.checkNotDisposed();
      return this.nextMatch();
    } catch (error) {
      this.sourceThrew(error);
    }
  }

  private nextMatch(): unknown {
    for (; ; this.pair = undefined, this.given = 0) {
      const pair = this.pair ?? this.left.pull();
      if (isMarker(pair)) return this.end();
      const [key, value] = (this.pair = pair as Pair);
      this.indexOther();
      const matches = this.index.get(key) ?? [];
      if (this.given < matches.length) return [key, [value, matches[this.given++]]];
    }
  }

  private indexOther(): void {
    if (this.right === END) return;
    if (this.right === undefined) this.inputs.push((this.right = this.other.open()));
    for (let entry; !isMarker((entry = this.right.pull()));) {
      const [key, value] = entry as Pair;
      if (!this.index.get(key)?.push(value)) this.index.set(key, [value]);
    }
    this.right = END;
  }
}

/**
 * An iterator would be empty on a second pass, so its entries are remembered. If no pass has needed
 * them by the time that the last one stops, the iterator is closed unread.
 */
function oneShot(source: Source<unknown>): Other {
  let remembered: Source<unknown> | undefined;
  let closed = false;
  const leases = new Set<unknown>();
  return {
    open() {
      if (!closed) return itemsOf((remembered ??= memoize(iterable(() => entriesOf(source)))));
      throw new TypeError(
        'The other side of the join is an iterator, and an earlier pass that met no pair closed ' +
          'it unread. Pass an array or a Map.',
      );
    },
    lease() {
      const release = (): void => {
        leases.delete(release);
        if (leases.size > 0 || remembered || closed) return;
        closed = true;
        void itemsOf(source).close();
      };
      leases.add(release);
      return release;
    },
  };
}
