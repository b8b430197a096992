// Checks the arguments `fields` and `into` of `unzipKeyed`.

import { badArgument, isKey } from '../../internal/arguments.js';
import { describe } from '../../internal/describe.js';
import { showInvisible } from '../../internal/invisible.js';
import { ownKeysOf } from '../../internal/parts.js';
import { isRecord, tagOf } from '../../internal/values.js';
import { MAX_WIDTH } from '../../rows/width.js';
import { checkMaker, isTypedArrayMaker, type Maker } from '../makers.js';
import type { Field } from '../row-writer.js';
import { guardOptionLikeFields, isOptionName, PASS_UNDEFINED } from './misplaced-options.js';

/** The most names of columns that a message lists. */
const MOST_LISTED = 20;

/** The fields by name. As in an object, the names `0` and `'0'` are the same. */
export function checkFields(given: unknown): Map<PropertyKey, Field> {
  const fields = new Map<PropertyKey, Field>();
  function add(name: PropertyKey, field: Field): void {
    checkColumnCount('fields has', fields.set(name, field).size);
  }

  if (Array.isArray(given) || tagOf(given) === 'Set') {
    let index = 0;
    for (const key of given as Iterable<unknown>) {
      if (!isKey(key)) throw badArgument(`fields[${index}]`, 'a key', key);
      add(typeof key === 'number' ? String(key) : key, key);
      index++;
    }
    return fields;
  }
  if (!isRecord(given)) throw badFields(given);
  // Options may inherit `into`, and the loop below sees only own properties.
  const { into } = given;
  if ((typeof into === 'object' && into !== null) || isTypedArrayMaker(into))
    throw badField('into', into);
  const names = ownKeysOf(given);
  for (const name of names) {
    const field = given[name];
    const isFunction = typeof field === 'function' && !isTypedArrayMaker(field);
    if (!isKey(field) && !isFunction) throw badField(name, field);
    add(name, field as Field);
  }
  if (names.every(isOptionName)) guardOptionLikeFields(fields);
  return fields;
}

function badFields(given: unknown): Error {
  const error = badArgument('fields', 'a list of keys, or an object of keys and functions', given);
  if (given === null) error.message += ' To find the keys in the items, pass undefined for fields.';
  return error;
}

function badField(name: PropertyKey, field: unknown): Error {
  const error = badArgument(`fields[${describe(name)}]`, 'a key or a function of the item', field);
  if (isOptionName(name)) error.message += PASS_UNDEFINED;
  else if (isTypedArrayMaker(field)) {
    error.message +=
      ' A typed array belongs in the option into, as in ' +
      "unzipKeyed(source, ['x'], { into: { x: Float64Array } }).";
  }
  return error;
}

/** `subject` starts the message, as in 'fields has'. */
export function checkColumnCount(subject: string, count: number): void {
  if (count <= MAX_WIDTH) return;
  throw new RangeError(
    `${subject} more than ${MAX_WIDTH} keys, and that is the most columns that unzipKeyed gives. ` +
      'List only the fields that you need.',
  );
}

/** The option `into`: which array each column is. */
export class KeyedInto {
  private readonly byName = new Map<PropertyKey, Maker>();
  /** The constructor for a column that `byName` lacks. */
  private readonly usual: Maker = Array;

  constructor(into: unknown = Array) {
    if (typeof into === 'function') {
      this.usual = checkMaker('into', into);
      return;
    }
    if (!isRecord(into)) throw badArgument('into', 'an object of constructors by name', into);
    const names = ownKeysOf(into);
    checkColumnCount('into has', names.length);
    for (const name of names) {
      const { [name]: maker = Array } = into;
      this.byName.set(name, checkMaker(`into[${describe(name)}]`, maker));
    }
  }

  get names(): Iterable<PropertyKey> {
    return this.byName.keys();
  }

  makerOf(name: PropertyKey): Maker {
    return this.byName.get(name) ?? this.usual;
  }

  /** Throws if `into` has a name that is not among the keys of `columns`. */
  checkNames(columns: ReadonlyMap<PropertyKey, unknown>): void {
    for (const name of this.names) {
      if (columns.has(name)) continue;
      const known = listNames([...columns.keys()]);
      const message = `into names ${describe(name)}, which is no column. The columns are: ${known}.`;
      throw new TypeError(showInvisible(message));
    }
  }
}

function listNames(names: readonly PropertyKey[]): string {
  const listed = names.slice(0, MOST_LISTED).map(describe).join(', ') || 'none';
  return names.length > MOST_LISTED ? `${listed} and ${names.length - MOST_LISTED} more` : listed;
}
