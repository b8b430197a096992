import { Retry } from '../source/retry.js';
import { Stage } from './stage.js';

/** A stage that reads sources of its own and has no upstream: a zip, or the start of a BiStream. */
export abstract class SourceStage extends Stage {
  /** Whether a source has left this stage's cursor from inside `compute`. */
  protected isLeft = false;

  /** Throws what a source has thrown. Unless it is a cap error, that is the stage's failure. */
  protected sourceThrew(error: unknown): never {
    if (error instanceof Retry) throw error;
    this.origins.checkNotDisposed();
    this.fail(error, true);
  }

  protected closeInPull(): void {
    this.isLeft = true;
    this.end();
  }

  protected reentryError(): Error {
    return new TypeError('A source or callback read the row that it is part of.');
  }
}
