import { cutShort, describe } from '../internal/describe.js';
import { isObject } from '../internal/values.js';

const MOST_CHARACTERS = 80;
const MOST_MEMBERS = 6;

/**
 * Thrown by `toMap` for a repeated key when there is no `merge`.
 *
 * @example
 * try {
 *   collect(['ab', 'ac'], toMap((word) => word[0], (word) => word));
 * } catch (error) {
 *   if (error instanceof DuplicateKeyError) console.log(error.key); // => a
 * }
 */
export class DuplicateKeyError extends Error {
  override readonly name = 'DuplicateKeyError';
  readonly code = 'ERR_DUPLICATE_KEY';

  constructor(
    readonly key: unknown,
    old: unknown,
    next: unknown,
  ) {
    super(
      `Duplicate key ${preview(key)}, with the values ${preview(old)} and ${preview(next)}. ` +
        'Pass merge to decide between them.',
    );
  }
}

/**
 * A short rendering of any value. It never throws. Two values of one key often differ only deep
 * inside, so unlike `describeMembers` this reads getters, and looks into nested objects and sets.
 */
function preview(value: unknown): string {
  try {
    return cutShort(render(value, 2), MOST_CHARACTERS);
  } catch {
    return '(unprintable)';
  }
}

/** The limit on `depth` is also what ends a cycle. */
function render(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, MOST_CHARACTERS));
  if (!isObject(value)) return describe(value);
  if (typeof value === 'function' || value instanceof Date || value instanceof Error)
    return String(value);
  if (depth === 0) return '…';
  const members: string[] = [];
  const isList = Symbol.iterator in value && ('length' in value || 'size' in value);
  for (const member of isList ? (value as Iterable<unknown>) : Object.keys(value)) {
    if (members.length === MOST_MEMBERS) {
      members.push('…');
      break;
    }
    const key = member as string;
    members.push(
      isList ? render(member, depth - 1) : `${key}: ${render(Reflect.get(value, key), depth - 1)}`,
    );
  }
  return isList ? `[${members.join(', ')}]` : `{${members.join(', ')}}`;
}
