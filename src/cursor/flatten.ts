import { Failure, type Input, isMarker, WAIT } from '../source/input.js';
import { Retry } from '../source/retry.js';
import type { Upstream } from './pass.js';
import { Stage } from './stage.js';

/** Opens each item of `upstream` as a source, when its turn comes, and gives that source's items. */
export class Flatten extends Stage {
  constructor(
    upstream: Upstream,
    private readonly open: (source: unknown) => Input,
    repeatsFailure: boolean,
  ) {
    super(upstream.chain, upstream, []);
    this.repeatsFailure = repeatsFailure;
  }

  protected compute(): unknown {
    const { sources } = this;
    for (;;) {
      let source;
      if (sources.length > 0) this.chain.checkAlive();
      else if (isMarker((source = this.upstream!.pull()))) return this.passOn(source);
      try {
        // An async callback may have left the cursor. Its source then has nobody to close it.
        if (!this.computing) return WAIT;
        const item = (sources[0] ??= this.open(source)).pull();
        if (!isMarker(item) || item === WAIT) return item;
        sources.pop();
      } catch (error) {
        throw error instanceof Retry ? error : new Failure(error);
      }
    }
  }
}
