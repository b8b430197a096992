import { badArgument, checkInteger, describe, isKey, type RawOptions } from '../arguments.js';
import { byKey } from '../parts.js';
import { checkKeys } from '../rows/keys.js';
import { MAX_WIDTH } from '../rows/width.js';
import type { Sink } from '../source/drain.js';
import { type ArrayBuilder, builderFor, checkSizeHint, Trust } from './array-builder.js';
import { checkMaker, type Maker } from './blocks.js';
import { isChecked } from './checked.js';
import { type Field, RowWriter } from './row-writer.js';

export const KEYED_OPTIONS = ['sizeHint', 'into', 'convert'];

type ByName = Readonly<Record<PropertyKey, unknown>>;

/** Gathers the fields of records into one array per name. */
export class KeyedTable implements Sink<unknown> {
  private readonly names: readonly PropertyKey[];
  private readonly arrays: ArrayBuilder;
  private readonly writer: RowWriter;

  constructor(source: unknown, given: unknown, options: RawOptions) {
    const { sizeHint, into } = options;
    const fields = checkFields(given);
    checkInteger('width', fields.size, 0, MAX_WIDTH);
    this.names = [...fields.keys()];
    this.writer = new RowWriter([...fields.values()], isChecked(options));
    const makers = makersOf(into, this.names);
    this.arrays = builderFor(source, checkSizeHint(sizeHint), Trust.IfSmall);
    for (let i = 0; i < fields.size; i++) {
      const maker = makers?.[i] ?? Array;
      this.arrays.addColumn(maker);
      this.writer.addColumn(maker, this.names[i]);
    }
  }

  add(item: unknown): void {
    const { arrays } = this;
    const offset = arrays.startRow();
    this.writer.write(item, arrays.count, arrays.filling, offset);
    arrays.count++;
  }

  finish(): object {
    return byKey(this.names, this.arrays.finish());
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

/** The option `into`, as a list in the order of `names`. */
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
