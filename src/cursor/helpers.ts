// The sync helpers that give another cursor, except for flatMap.

import type { Callback } from '../internal/arguments.js';
import { isMarker } from '../source/input.js';
import { makeHelpers, ResultUse } from './helper-rules.js';
import type { Pass } from './pass.js';
import { HelperStage } from './stage.js';

class PerItem extends HelperStage {
  private index = 0;

  constructor(
    upstream: Pass,
    private readonly fn: Callback,
    private readonly resultUse: ResultUse,
    private readonly limit = Infinity,
  ) {
    super(upstream);
  }

  protected compute(): unknown {
    const { fn, upstream } = this;
    while (this.index !== this.limit) {
      const item = upstream.pull();
      if (isMarker(item)) return this.upstreamEnded();
      let result;
      try {
        result = fn(item, this.index++);
      } catch (error) {
        this.fail(error);
      }
      if (this.resultUse === ResultUse.Replace) return result;
      if (result) return item;
      if (this.resultUse === ResultUse.KeepOrEnd) break;
    }
    this.origins.checkNotDisposed();
    return this.end();
  }
}

class Chunks extends HelperStage {
  constructor(
    upstream: Pass,
    private readonly size: number,
  ) {
    super(upstream);
  }

  protected compute(): unknown {
    const chunk = this.upstream.pullMany(this.size) as unknown[];
    return chunk.length > 0 ? chunk : this.upstreamEnded();
  }
}

export const { map, filter, takeWhile, drop, take, chunks } = makeHelpers<Pass, HelperStage>(
  PerItem,
  Chunks,
);
