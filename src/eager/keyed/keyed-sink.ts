import type { RawOptions } from '../../internal/arguments.js';
import { ArrayBuilder, builderFor, checkSizeHint, sizeOf, Trust } from '../array-builder.js';
import { isChecked } from '../checked.js';
import { checkFields, KeyedInto } from './fields.js';
import { FoundTable } from './found-table.js';
import { type KeyedSink, KeyedTable } from './keyed-table.js';

export const KEYED_OPTIONS = ['sizeHint', 'into', 'convert'];

/** Checks the arguments of `unzipKeyed` or its twin, and makes the table to fill. */
export function keyedSinkFor(source: unknown, given: unknown, options: RawOptions): KeyedSink {
  const fields = given === undefined ? undefined : checkFields(given);
  const into = new KeyedInto(options.into);
  const sizeHint = checkSizeHint(options.sizeHint);
  if (fields === undefined) {
    // Even the length of an array counts only as a hint, since the first item may have many keys.
    const arrays = new ArrayBuilder(sizeOf(source) ?? sizeHint, Trust.IfSmall);
    return new FoundTable(arrays, into, isChecked(options));
  }
  into.checkNames(fields);
  const table = new KeyedTable(builderFor(source, sizeHint, Trust.IfSmall), isChecked(options));
  for (const [name, field] of fields) table.addColumn(name, field, into.makerOf(name));
  return table;
}
