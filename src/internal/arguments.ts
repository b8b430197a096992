import { describe, describeKind } from './describe.js';
import { ignore } from './functions.js';
import { isRecord, isThenable } from './values.js';

export type Callback = (item: unknown, index: number) => unknown;

/** For a promise that is being refused: its rejection would end the process and hide the cause. */
export function dismiss(promise: unknown): void {
  if (promise instanceof Promise) promise.catch(ignore);
}

/**
 * Every promise is truthy and distinct, so a test or a key that gives one would go wrong unseen.
 */
export function checkNoPromise<T>(name: string, result: T, index?: number): T {
  if (!isThenable(result)) return result;
  dismiss(result);
  throw new TypeError(
    `${name} gave a promise${index === undefined ? '' : ` for item ${index}`}, and is not awaited. ` +
      'Work out the answer with map on an async column, as in ' +
      'memoizeAsync(source, { replay: false }).map(fn), and pass that as the source.',
  );
}

export function isKey(value: unknown): value is PropertyKey {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'symbol';
}

export function badArgument(name: string, wanted: string, value: unknown, kind = TypeError): Error {
  const found = describeKind(value);
  const advice = found === 'a promise' ? ' Await it first.' : '';
  return new kind(`${name} must be ${wanted}, not ${found}.${advice}`);
}

/** Infinity passes only where `max` is Infinity. */
export function checkInteger(name: string, value: unknown, min: number, max = Infinity): number {
  const isNumber = typeof value === 'number';
  if (isNumber && value >= min && value <= max && Math.floor(value) === value) return value;
  const wanted = `an integer from ${min} to ${max}`;
  throw badArgument(name, wanted, value, isNumber ? RangeError : TypeError);
}

export function checkFunction<T>(name: string, value: T): T {
  if (typeof value === 'function') return value;
  throw badArgument(name, 'a function', value);
}

/** For an option with two values: whether it is the `other` one and not the `usual` default. */
export function chooses(name: string, value: unknown, usual: unknown, other: unknown): boolean {
  if (value === undefined || value === usual || value === other) return value === other;
  throw badArgument(name, `${describe(usual)} or ${describe(other)}`, value);
}

/** An options object whose names are checked, and whose values are not yet. */
export type RawOptions = Readonly<Record<string, unknown>>;

/** What `checkOptions` returns for a call without options. */
export const NO_OPTIONS: RawOptions = {};

/** Given the value of an unknown option, it returns what to add to the error, or else `''`. */
export type Advise = (value: unknown) => string;

/** A sync function passes its async `twin`, and the options that only the twin takes. */
export function checkOptions(
  known: readonly string[],
  options: unknown,
  twin?: string,
  advise?: Advise,
  onlyTwin = ['signal'],
): RawOptions {
  if (options === undefined) return NO_OPTIONS;
  if (!isRecord(options)) throw badArgument('options', 'an object', options);
  for (const name in options) {
    if (!known.includes(name)) {
      const isForTwin = twin && onlyTwin.includes(name);
      const hint = isForTwin
        ? ` It is for the async twin, ${twin}.`
        : (advise?.(options[name]) ?? '');
      throw new TypeError(`Unknown option '${name}'. Use ${known.join(', ')}.${hint}`);
    }
  }
  return options;
}
