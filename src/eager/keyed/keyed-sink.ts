import type { RawOptions } from '../../internal/arguments.js';
import type { Sink } from '../../source/drain.js';
import { ArrayBuilder, builderFor, sizeOf, Trust } from '../array-builder.js';
import { checkConvert } from '../checked.js';
import { expectedRows } from '../limit.js';
import { checkSizeHint } from '../options.js';
import { checkFields, KeyedInto } from './fields.js';
import { FoundTable } from './found-table.js';
import { KeyedTable } from './keyed-table.js';

/** Takes the items of a source, and then gives an object with one array per name. */
export interface KeyedSink extends Sink<unknown> {
  finish(): object;
}

/** Checks the arguments of `unzipKeyed` or its twin, and makes the table to fill. */
export function keyedSinkFor(
  source: unknown,
  given: unknown,
  options: RawOptions,
  limit: number,
): KeyedSink {
  const fields = given === undefined ? undefined : checkFields(given);
  const into = new KeyedInto(options.into);
  const sizeHint = checkSizeHint(options.sizeHint);
  if (fields === undefined) {
    // Even the length of an array counts only as a hint, since the first item may have many keys.
    const arrays = new ArrayBuilder(expectedRows(sizeOf(source), sizeHint, limit), Trust.IfSmall);
    return new FoundTable(arrays, into, checkConvert(options));
  }
  into.checkNames(fields);
  const arrays = builderFor(source, sizeHint, limit, Trust.IfSmall);
  const table = new KeyedTable(arrays, checkConvert(options));
  for (const [name, field] of fields) table.addColumn(name, field, into.makerOf(name));
  return table;
}
