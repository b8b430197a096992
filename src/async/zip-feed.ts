import { type AsyncSource, OpenAsyncSource, type Receiver } from './async-source.js';
import { CAN_REPEAT, type Repeatable } from './repeat.js';

/**
 * One row from an item of each source, until the first of them ends. The sources are pulled in
 * turn, so none is read further than by `zip`. Calls of `next()` must not overlap.
 */
export function zippedAsync(
  sources: readonly AsyncSource<unknown>[],
): AsyncIterator<unknown[]> & Repeatable {
  const inputs: OpenAsyncSource<unknown>[] = [];
  let row: unknown[] = [];
  let over = false;
  let answer: (result: IteratorResult<unknown[]> | Promise<IteratorResult<unknown[]>>) => void;

  const latestFirst = (): OpenAsyncSource<unknown>[] => [...inputs].reverse();

  async function close(): Promise<IteratorResult<unknown[]>> {
    over = true;
    const outcomes = await Promise.allSettled(latestFirst().map((input) => input.close()));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    return { value: undefined, done: true };
  }

  const abandon = (): Promise<unknown> =>
    Promise.all(latestFirst().map((input) => input.abandon()));

  const receiver: Receiver<unknown> = {
    item(item) {
      if (row.push(item) < inputs.length) return inputs[row.length].pull();
      answer({ value: row, done: false });
      row = [];
    },
    end: () => answer(close()),
    fail(error) {
      over = true;
      answer(abandon().then(() => Promise.reject(error)));
    },
    refuse: (error) => answer(Promise.reject(error)),
  };

  try {
    sources.forEach((source, i) =>
      inputs.push(new OpenAsyncSource(source, receiver, `sources[${i}]`)),
    );
  } catch (error) {
    void abandon();
    throw error;
  }

  return {
    next: () =>
      new Promise((resolve) => {
        answer = resolve;
        if (inputs.length > 0) inputs[row.length].pull();
        else receiver.end();
      }),
    return: close,
    [CAN_REPEAT]: () => !over,
  };
}
