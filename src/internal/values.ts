import { isGlobal } from './host.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' ? value !== null : typeof value === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof (value as Partial<PromiseLike<unknown>>).then === 'function';
}

/**
 * The built-in class of a value from any realm, such as `'Map'`, or the tag that it gives itself.
 */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/**
 * Whether a value is an object whose contents are its properties. An array, a typed array or a
 * promise never is. Another built-in object, such as a `Map`, a `Date` or an iterator, is one only
 * if it has been given properties, as by a subclass. Otherwise it would look empty.
 */
export function isRecord(value: unknown): value is Readonly<Record<PropertyKey, unknown>> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  if ({}.toString.call(value) === '[object Object]') return true;
  // A tag alone does not show a built-in object. A module or a user's class may have one too.
  const tag = tagOf(value);
  const isBuiltIn = isGlobal(tag) || Symbol.iterator in value || Symbol.asyncIterator in value;
  if (!isBuiltIn) return true;
  return tag !== 'Promise' && !ArrayBuffer.isView(value) && Object.keys(value).length > 0;
}
