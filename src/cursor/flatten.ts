import { badArgument, type Callback, checkFunction, isObject, isThenable } from '../arguments.js';
import { Failure, type Input, isMarker, WAIT } from '../source/input.js';
import { Retry } from '../source/retry.js';
import { map } from './helpers.js';
import type { Upstream } from './pass.js';
import { Stage } from './stage.js';

export function flatMap(upstream: Upstream, fn: Callback): Stage {
  checkFunction('fn', fn);
  const { chain } = upstream;
  const open = (source: unknown): Input => {
    if (isObject(source)) return chain.open(source, 'What fn returns');
    const advice = typeof source === 'string' ? ' To give its characters, return [...text].' : '';
    const error = badArgument('What fn returns', 'an iterable object or an iterator', source);
    error.message += advice;
    throw error;
  };
  return new Flatten(upstream, fn, open, false);
}

/** Makes a source of each item when its turn comes, and gives the items of that source. */
export class Flatten extends Stage {
  /** `open` gets what `fn` returns. On the async side that is awaited first. */
  constructor(
    upstream: Upstream,
    fn: Callback,
    open: (source: never) => Input,
    repeatsFailure: boolean,
  ) {
    const { isAsync } = upstream.chain;
    const adopt = (source: unknown): void => this.adopt(open(source as never));
    const opener = map(upstream, (item, index) => {
      const source = fn(item, index);
      return isAsync && isThenable(source) ? Promise.resolve(source).then(adopt) : adopt(source);
    });
    super(opener.chain, opener, []);
    this.repeatsFailure = repeatsFailure;
  }

  protected compute(): unknown {
    const { sources } = this;
    for (;;) {
      while (sources.length === 0) {
        const marker = this.upstream!.pull();
        if (isMarker(marker)) return this.passOn(marker);
      }
      this.chain.checkAlive();
      try {
        const item = sources[0].pull();
        if (!isMarker(item) || item === WAIT) return item;
        sources.pop();
      } catch (error) {
        throw error instanceof Retry ? error : new Failure(error);
      }
    }
  }

  /** A source that a callback gives after the cursor has stopped still has to be closed. */
  private adopt(input: Input): void {
    if (this.stopped || this.chain.dead) void this.chain.abandon([input]);
    else this.sources.push(input);
  }
}
