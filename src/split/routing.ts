import { badArgument, dismiss, isKey, isThenable } from '../arguments.js';
import { RowShapeError } from '../errors.js';
import type { Callback } from '../helpers/rules.js';

/** Every promise is truthy and distinct, so routing by one would silently go wrong. */
export function checkNoPromise<T>(name: string, result: T, index: number): T {
  if (!isThenable(result)) return result;
  dismiss(result);
  throw new TypeError(
    `${name} gave a promise for item ${index}, and is not awaited. Work out the answer with map ` +
      'on an async column, as in memoizeAsync(source, { replay: false }).map(fn), and split that.',
  );
}

/** The function for the argument `key`, which may be a property name. */
export function keyFunction(key: unknown): Callback {
  if (typeof key === 'function') return key as Callback;
  if (!isKey(key)) throw badArgument('key', 'a function or a property name', key);
  return (item, index) => {
    if (item !== null && item !== undefined) return (item as Record<PropertyKey, unknown>)[key];
    throw new RowShapeError(
      `Row ${index} is ${item}, so it has no property ${String(key)}. Pass a function as key.`,
      index,
    );
  };
}
