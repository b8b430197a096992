// Catches, where it can, the mistake `unzipKeyed(source, options)`, with the options in the place of
// `fields`. The arguments alone do not always show it: `{ limit: 1 }` is also an object of fields,
// which reads position 1 of each item into a column named `limit`.

import { describe } from '../../internal/describe.js';
import { checkNotNullish } from '../../rows/keys.js';
import { ARRAY_OPTIONS } from '../options.js';
import type { Field } from '../row-writer.js';

export const PASS_UNDEFINED =
  ' The options come third. To find the keys in the items, pass undefined for fields, as in ' +
  'unzipKeyed(source, undefined, options).';

export function isOptionName(name: PropertyKey): boolean {
  return name === 'signal' || ARRAY_OPTIONS.includes(name as string);
}

/**
 * Call this only if every name in `fields` is the name of an option. An entry that is also a valid
 * option, as `limit: 1` is, is replaced by a function that throws if the first item lacks that key.
 * Any other entry, such as `limit: 'creditLimit'`, is left as it is.
 */
export function guardOptionLikeFields(fields: Map<PropertyKey, Field>): void {
  for (const [name, field] of fields) {
    if (couldBeOption(name, field)) fields.set(name, requiredInFirstItem(name, field));
  }
}

function couldBeOption(name: PropertyKey, field: Field): field is number | string {
  if (name === 'convert') return field === 'checked' || field === 'unchecked';
  return (name === 'sizeHint' || name === 'limit') && typeof field === 'number';
}

function requiredInFirstItem(name: PropertyKey, key: number | string): Field {
  return (item, index) => {
    const cell = checkNotNullish(item, index)[key];
    if (index > 0 || cell !== undefined || key in Object(item)) return cell;
    throw new TypeError(
      `fields looks like options: ${describe(name)} is the name of an option, and the first item ` +
        `has no property ${describe(key)}.${PASS_UNDEFINED}`,
    );
  };
}
