import { type Closing, Failure, type Input, type Marker } from '../source/input.js';
import { checkSource, type Source } from '../source/source.js';
import { abandon, closeAll, SyncInput } from '../source/sync-input.js';

/** Hears that an origin may have died. It must not run a user's code. */
export interface Watcher {
  notify(): void;
}

/** What the items of a cursor depend on: a column, or the signal of a `zipAsync`. */
export interface Origin {
  /** Throws if it is dead, which is to say disposed or aborted. */
  checkAlive(): void;
  /** A map that the origin drops when it dies. */
  revocables(): WeakMap<object, unknown>;
  /** Notifies the watcher when it may have died, until the returned function is called. */
  watch(watcher: Watcher): () => void;
}

/** Holds the outcome of one async step until a pull takes it. */
export interface Awaiter {
  readonly busy: boolean;
  /** Gives `WAIT`. A rejection is later thrown as a `Failure`. */
  await(promise: PromiseLike<unknown>): Marker;
  /** The outcome, or `WAIT` if there is none yet. */
  take(): unknown;
}

/**
 * What a cursor shares with the helpers that are built on it: the origins of their items, and the
 * few steps in which the sync and the async side differ. This class is the sync side.
 */
export class Chain {
  /** The sources that its stages have open, by stage. They are closed if an origin dies. */
  readonly sources = new Set<readonly Input[]>();
  readonly isAsync: boolean = false;
  private death: Failure | undefined = undefined;

  constructor(public origins: readonly Origin[]) {}

  /** Whether a check has found an origin dead. */
  get dead(): boolean {
    return this.death !== undefined;
  }

  /** Throws if an origin has died, and from then on always. */
  checkAlive(): void {
    if (this.death !== undefined) throw this.death.error;
    try {
      for (const origin of this.origins) origin.checkAlive();
    } catch (error) {
      this.death = new Failure(error);
      void this.abandon([...this.sources].flat(), this.death);
      throw error;
    }
  }

  /** Opens a source for a stage. `name` is what a message calls it. */
  open(source: object, name: string): Input {
    const twin = 'flatMap on an async column';
    checkSource(source, twin, name);
    return new SyncInput(source as Source<unknown>, twin);
  }

  /** Closes inputs, the last first. Then throws the first error, if there was one. */
  close(inputs: readonly Input[], reason?: unknown): Closing;
  close(inputs: readonly Input[]): Closing {
    closeAll(inputs);
  }

  /** Closes inputs because of another error, which is the one to report. */
  abandon(inputs: readonly Input[], reason?: unknown): Closing;
  abandon(inputs: readonly Input[]): Closing {
    abandon(inputs);
  }

  /** Only the async side awaits. */
  newAwaiter?(): Awaiter;

  /** Has the waiting reads pull again. */
  wake?(): void;
}
