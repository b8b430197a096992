/** The sources made by the current test. hooks.ts fails the test if one was misused. */
export const sourcesInUse = [];

/**
 * The source under every test. It records a second open, a pull after the end, overlapping pulls,
 * and a close that is repeated or comes after the end.
 *
 * `items` is an array, or a function from an index to an item for an endless source.
 * Options: `error` is thrown after the items; `closeError` is thrown by return(); `onPull(index)`
 * runs inside each pull; `async` makes the source async, and then awaits `onPull` and `onClose`;
 * `leftOpen` says that the test does not mean to close it; `mayCloseLate`, that the test may
 * close it while its last answer is on the way.
 */
export function strict(items, options = {}) {
  const source = { opens: 0, pulls: 0, closes: 0, over: false, faults: [], options };
  let pulling = false;
  const refuse = (condition, fault) => {
    if (!condition) return;
    source.faults.push(fault);
    throw new Error(`strict source: ${fault}`);
  };
  const begin = () => {
    refuse(source.over, 'pulled after the end');
    refuse(pulling, 'pulled during a pull');
    pulling = true;
    return source.pulls++;
  };
  const produce = (index) => {
    pulling = false;
    if (typeof items === 'function') return { value: items(index), done: false };
    if (index < items.length) return { value: items[index], done: false };
    source.over = true;
    if ('error' in options) throw options.error;
    return { value: undefined, done: true };
  };
  const fail = (error) => {
    pulling = false;
    source.over = true;
    throw error;
  };
  const close = () => {
    refuse(options.mayCloseLate ? source.closes : source.over, 'closed twice, or after the end');
    refuse(pulling && !options.async, 'closed during a pull');
    source.over = true;
    source.closes++;
  };
  const closed = () => {
    if ('closeError' in options) throw options.closeError;
    return { value: undefined, done: true };
  };

  const iterator = {
    next() {
      const index = begin();
      if (options.async) {
        return (async () => options.onPull?.(index))().then(() => produce(index), fail);
      }
      try {
        options.onPull?.(index);
      } catch (error) {
        fail(error);
      }
      return produce(index);
    },
    return() {
      close();
      return options.async ? Promise.resolve(options.onClose?.()).then(closed) : closed();
    },
  };
  source[options.async ? Symbol.asyncIterator : Symbol.iterator] = () => {
    refuse(source.opens++ > 0, 'opened twice');
    return iterator;
  };
  sourcesInUse.push(source);
  return source;
}

export const strictAsync = (items, options = {}) => strict(items, { ...options, async: true });

export const pair = (i) => [i, `s${i}`];
export const range = (n, from = 0) => Array.from({ length: n }, (_, i) => from + i);
export const pairs = (n) => range(n).map(pair);
