import { type Callback, checkFunction } from '../internal/arguments.js';
import { type Input, isMarker } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { checkSource, type Source } from '../source/source.js';
import { abandon, SyncInput } from '../source/sync-input.js';
import { checkInnerSource, INNER_SOURCE } from './helper-rules.js';
import type { Origins } from './origins.js';
import type { Pass } from './pass.js';
import { HelperStage, type Stage } from './stage.js';

const TWIN = 'flatMap on an async column';

export function flatMap(upstream: Pass, fn: Callback): Stage {
  checkFunction('fn', fn);
  const open = (item: unknown, index: number): Input => {
    const source = fn(item, index);
    checkInnerSource(source);
    checkSource(source, TWIN, INNER_SOURCE);
    return new SyncInput(source as Source<unknown>, TWIN);
  };
  return new Flatten(upstream, open, false);
}

/** Opens an inner source for each item when its turn comes, and gives the items of that source. */
export class Flatten extends HelperStage {
  private index = 0;
  private inner: InnerSource | undefined = undefined;

  /** `repeatsFailure` says whether every later read throws the error of an inner source again. */
  constructor(
    upstream: Pass,
    private readonly open: (item: unknown, index: number) => Input,
    private readonly repeatsFailure: boolean,
  ) {
    super(upstream);
  }

  protected compute(): unknown {
    for (;;) {
      if (this.inner === undefined && !this.openNext()) return this.upstreamEnded();
      const inner = this.inner!;
      const disposal = this.origins.findDisposal();
      if (disposal) {
        abandon([inner]);
        throw disposal.error;
      }
      let item;
      try {
        item = inner.pull();
      } catch (error) {
        if (error instanceof Retry) throw error;
        this.fail(error, this.repeatsFailure);
      }
      if (!isMarker(item)) return item;
      inner.cancelClose?.();
      this.inputs.pop();
      this.inner = undefined;
    }
  }

  /** Opens the next inner source. Returns `false` if the upstream has ended. */
  private openNext(): boolean {
    const item = this.upstream.pull();
    if (isMarker(item)) return false;
    try {
      this.inner = new InnerSource(this.open(item, this.index++), this.origins);
    } catch (error) {
      this.fail(error);
    }
    this.inputs.push(this.inner);
    return true;
  }
}

/**
 * An inner source, which the disposal of an origin closes. The column references this object and
 * not the stage, so that the cells behind a dropped `flatMap` can still be collected.
 */
class InnerSource implements Input {
  /** A generator cannot be closed while it runs. If it disposes a column, the next read closes it. */
  private isPulling = false;
  /** Takes the source off the origins' lists. An array is on them only if that saves time. */
  readonly cancelClose: (() => void) | undefined = undefined;

  constructor(
    private readonly input: Input,
    origins: Origins,
  ) {
    const length = input instanceof SyncInput ? input.arrayLength : undefined;
    if (length === undefined || origins.areWorthWatchingFor(length))
      this.cancelClose = origins.closeOnDisposal(this.close.bind(this));
  }

  pull(): unknown {
    this.isPulling = true;
    try {
      return this.input.pull();
    } finally {
      this.isPulling = false;
    }
  }

  close(): void {
    this.cancelClose?.();
    if (!this.isPulling) void this.input.close();
  }

  discard(): void {
    this.cancelClose?.();
    this.input.discard();
  }
}
