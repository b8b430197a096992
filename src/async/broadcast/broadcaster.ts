// A broadcast has no buffer of its own. Each time that it opens its source, it makes an `Opening`,
// which has the buffer. At most one opening has an open source, and new readers join that one.

import { checkFunction, checkOptions } from '../../internal/arguments.js';
import { ASYNC_DISPOSE, enableUsing } from '../../internal/disposal.js';
import { defineMethod, ignore } from '../../internal/functions.js';
import { tryMicrotask } from '../../internal/host.js';
import { printAs } from '../../internal/print.js';
import { closeTogether } from '../../source/close-together.js';
import type { Controller } from '../../source/signal.js';
import type { AsyncCursor } from '../cursor/cursor.js';
import { CleanUps } from './clean-ups.js';
import { EndedOpenings } from './ended-openings.js';
import { type Open, Opening, type OpeningSettings, type Owner } from './opening.js';

type OnEvict = (error: Error) => void;

export class Broadcaster {
  readonly #open: Open;
  readonly #settings: OpeningSettings;
  /** The opening whose source is open, if there is one. */
  #current: Opening | undefined = undefined;
  /** The controller of the latest opening. Those of all earlier openings have aborted. */
  #latestController: Controller | undefined = undefined;
  readonly #ended = new EndedOpenings();
  /** The number of passes that have not gone, over all openings. Users know them as readers. */
  #passes = 0;
  /** Set by `dispose`. Resolves once the clean-up is over. */
  #disposal: Promise<unknown> | undefined = undefined;

  readonly #owner: Owner = {
    cleanUps: new CleanUps(),
    countPasses: (change) => void (this.#passes += change),
    onOver: (opening) => {
      this.#current = undefined;
      if (opening.passes > 0 && this.#disposal === undefined) this.#ended.add(opening);
    },
  };

  constructor(open: Open, settings: OpeningSettings) {
    this.#open = open;
    this.#settings = settings;
  }

  get readers(): number {
    return this.#disposal === undefined ? this.#passes : 0;
  }

  values(options?: unknown): AsyncCursor {
    const onEvict = onEvictOf(options);
    // The old signal aborts before `open` is called again. Its listeners may call `values` or
    // `dispose`, so this comes before the checks below.
    if (this.#current === undefined) this.#latestController?.abort();
    if (this.#disposal !== undefined) return disposedCursor(this.#settings);
    if (this.#current !== undefined) return this.#current.join(onEvict);
    const opening = (this.#current = new Opening(this.#settings, this.#owner));
    this.#latestController = opening.controller;
    const cursor = opening.join(onEvict);
    opening.start(this.#open);
    return cursor;
  }

  async dispose(): Promise<void> {
    if (this.#disposal !== undefined) return void (await this.#disposal);
    // The source's clean-up may call `values`, so the broadcast is marked as disposed first.
    this.#disposal = Promise.resolve();
    const closing = closeTogether(this.#ended.takeAll().concat(this.#current ?? []));
    this.#latestController?.abort();
    // Deep inside a chain of splits that are closing, the clean-up starts a microtask later.
    const cleanedUp = Promise.resolve().then(() => this.#owner.cleanUps.wait());
    await (this.#disposal = Promise.allSettled([closing, cleanedUp]));
    await closing;
  }
}

defineMethod(
  Broadcaster.prototype,
  Symbol.asyncIterator,
  Reflect.get(Broadcaster.prototype, 'values'),
);
enableUsing(Broadcaster.prototype, ASYNC_DISPOSE);
printAs(Broadcaster.prototype, 'Broadcast', ({ readers }) => `{ readers: ${readers} }`);

/** Checks the options of `values`, and returns a function that calls `onEvict` in a microtask. */
function onEvictOf(options: unknown): OnEvict {
  const { onEvict } = checkOptions(['onEvict'], options);
  if (onEvict === undefined) return ignore;
  const listener = checkFunction('onEvict', onEvict) as OnEvict;
  return (error) => void Promise.resolve(error).then(listener).catch(throwUncaught);
}

/** Reports an error as the runtime reports one from an event listener, or else as a rejection. */
function throwUncaught(error: unknown): void {
  const rethrow = (): never => {
    throw error;
  };
  if (!tryMicrotask(rethrow)) rethrow();
}

/** A cursor whose reads throw `DisposedError`. It belongs to an opening that is never started. */
function disposedCursor(settings: OpeningSettings): AsyncCursor {
  const nobody = { cleanUps: new CleanUps(), countPasses: ignore, onOver: ignore };
  const opening = new Opening(settings, nobody);
  const cursor = opening.join(ignore);
  void opening.close();
  return cursor;
}
