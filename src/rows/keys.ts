// Reads the properties of items, for a key list.

import { RowShapeError } from '../errors.js';
import { badArgument, type Callback, isKey } from '../internal/arguments.js';

export function checkKeys(name: string, list: readonly unknown[]): PropertyKey[] {
  return Array.from(list, (key, i) => {
    if (isKey(key)) return key;
    throw badArgument(`${name}[${i}]`, 'a key', key);
  });
}

/** Returns the item unless it is `null` or `undefined`, the only values with no properties to read. */
export function checkNotNullish(item: unknown, index: number): Record<PropertyKey, unknown> {
  if (item !== null && item !== undefined) return item as Record<PropertyKey, unknown>;
  throw notAnObject(item, index);
}

/** Written inside `checkNotNullish`, this can make V8 turn the index of every row into a string. */
function notAnObject(item: null | undefined, index: number): RowShapeError {
  return new RowShapeError(`Row ${index} is ${item}, not an object.`, index);
}

export function selectKeys(keys: readonly PropertyKey[]): Callback {
  // This array and its copies have V8's general elements kind, so filling them converts nothing.
  const blank: unknown[] = Array.from(keys, () => null);
  return (item, index) => {
    const record = checkNotNullish(item, index);
    const row = blank.slice();
    for (let i = 0; i < row.length; i++) row[i] = record[keys[i]];
    return row;
  };
}
