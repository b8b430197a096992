import { badArgument, type Callback, describe, isKey, type RawOptions } from '../arguments.js';
import { byKey } from '../parts.js';
import { blankRow, checkKeys, checkRecord } from '../rows/keys.js';
import type { Sink } from '../source/drain.js';
import { checkMaker, type Maker } from './blocks.js';
import { Table } from './table.js';

export const KEYED_OPTIONS = ['sizeHint', 'into'];

/** Where the cells of a column come from: a property of each item, or a function of it. */
type Field = PropertyKey | Callback;

type ByName = Readonly<Record<PropertyKey, unknown>>;

/** A `Table` with one column per field, whose arrays are given by name. */
export class KeyedTable {
  private readonly names: readonly PropertyKey[];
  private readonly table: Table;

  constructor(source: unknown, given: unknown, { sizeHint, into }: RawOptions) {
    const fields = checkFields(given);
    this.names = [...fields.keys()];
    const options = { sizeHint, width: fields.size, into: makersOf(into, this.names) };
    this.table = new Table(source, selectFields([...fields.values()]), options, true);
  }

  get sink(): Sink<unknown> {
    return this.table;
  }

  finish(): object {
    return byKey(this.names, this.table.finish());
  }
}

/** The fields by name. As in an object, the names `0` and `'0'` are the same. */
function checkFields(given: unknown): Map<PropertyKey, Field> {
  const fields = new Map<PropertyKey, Field>();
  if (Array.isArray(given)) {
    for (const key of checkKeys('fields', given))
      fields.set(typeof key === 'number' ? String(key) : key, key);
    return fields;
  }
  const wanted = 'a list of keys, or an object of keys and functions';
  for (const [name, field] of entriesOf('fields', wanted, given)) {
    if (!isKey(field) && typeof field !== 'function')
      throw badArgument(`fields[${describe(name)}]`, 'a key or a function', field);
    fields.set(name, field as Field);
  }
  return fields;
}

/** The option `into`, as the list that a `Table` takes. */
function makersOf(into: unknown, names: readonly PropertyKey[]): Maker[] | undefined {
  if (into === undefined) return undefined;
  const makers = new Map<PropertyKey, Maker>(names.map((name) => [name, Array]));
  const entries = entriesOf('into', 'an object of constructors by name', into);
  for (const [name, maker = Array] of entries) {
    if (!makers.has(name)) {
      const known = names.map(describe).join(', ') || 'none';
      throw new TypeError(
        `into names ${describe(name)}, which is no column. The columns are: ${known}.`,
      );
    }
    makers.set(name, checkMaker(`into[${describe(name)}]`, maker));
  }
  return [...makers.values()];
}

/**
 * The own enumerable properties of the argument `name`, symbols included. A built-in object such as
 * a `Map` or a promise is refused, since it would look empty. An object with a tag of its own, such
 * as a module, is none of those.
 */
function entriesOf(name: string, wanted: string, value: unknown): [PropertyKey, unknown][] {
  const isOrdinary =
    {}.toString.call(value) === '[object Object]' ||
    Object.hasOwn(Object(value) as object, Symbol.toStringTag);
  if (!isOrdinary) throw badArgument(name, wanted, value);
  const own = { ...(value as ByName) };
  return Reflect.ownKeys(own).map((key) => [key, own[key]]);
}

/** Reads the fields of each item into the same row, which the table copies at once. */
function selectFields(fields: readonly Field[]): Callback {
  const row = blankRow(fields.length);
  return (item, index) => {
    for (let i = 0; i < row.length; i++) {
      const field = fields[i];
      row[i] = typeof field === 'function' ? field(item, index) : checkRecord(item, index)[field];
    }
    return row;
  };
}
