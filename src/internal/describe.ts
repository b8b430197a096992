// Shows a value as short text. `describe` does that for every kind of value. The other functions
// say more about objects and functions, and only the bundles that need one of them contain it.

import { isObject, isRecord, tagOf } from './values.js';

/** The most members of an array or an object to show. */
const MOST_SHOWN = 5;

/** Shows a primitive, and names the type of anything else. Runs none of the value's own code. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${cutShort(value, 40)}'`;
  if (typeof value === 'bigint') return `${value}n`;
  if (!isObject(value)) return String(value);
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'function' ? 'a function' : 'an object';
}

/** Like `describe`, but names a function, and the class of a built-in object such as a `Map`. */
export function describeKind(value: unknown): string {
  if (typeof value === 'function') {
    // The name is read from its descriptor, since a class may have a getter or a method called so.
    const name: unknown = Object.getOwnPropertyDescriptor(value, 'name')?.value;
    return name && typeof name === 'string' ? `the function ${name}` : 'an anonymous function';
  }
  if (!isObject(value) || Array.isArray(value) || isRecord(value)) return describe(value);
  return withArticle(tagOf(value).replace('Promise', 'promise'));
}

export function withArticle(noun: string): string {
  return `${/^[AEIO]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/**
 * Like `describe`, but shows the first members of an array or an ordinary object. It calls no
 * getter of an object, since a getter could read a column.
 */
export function describeMembers(value: unknown): string {
  if (Array.isArray(value)) {
    return list('[]', value.length, (count) => value.slice(0, count).map(describe));
  }
  if ({}.toString.call(value) !== '[object Object]') return describe(value);
  const keys = Object.keys(value as object);
  return list('{}', keys.length, (count) =>
    keys.slice(0, count).map((key) => {
      const member: { get?: unknown; value?: unknown } = Object.getOwnPropertyDescriptor(
        value,
        key,
      )!;
      return `${key}: ${describe(member.get ?? member.value)}`;
    }),
  );
}

/** The first few of `total` things between brackets, and how many more there are. */
export function list(brackets: string, total: number, first: (count: number) => string[]): string {
  const parts = first(MOST_SHOWN);
  if (total > MOST_SHOWN) parts.push(`... ${total - MOST_SHOWN} more`);
  return total > 0 ? `${brackets[0]} ${parts.join(', ')} ${brackets[1]}` : brackets;
}

/** The text, or if it is longer than `most` characters its start and an ellipsis. */
export function cutShort(text: string, most = 80): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
