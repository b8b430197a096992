import { describe } from '../../internal/describe.js';
import { showInvisible } from '../../internal/invisible.js';
import { byKey } from '../../internal/parts.js';
import type { Sink } from '../../source/drain.js';
import type { ArrayBuilder } from '../array-builder.js';
import type { CheckOptions } from '../checked.js';
import { holdsBigInts, type Maker } from '../makers.js';
import { type Field, RowWriter } from '../row-writer.js';

/** Gathers the fields of items into one array per name. */
export class KeyedTable implements Sink<unknown> {
  /** By column, its name. Only this class writes it. */
  readonly names: PropertyKey[] = [];
  private readonly fields: Field[] = [];
  private readonly writer: RowWriter;

  constructor(
    private readonly arrays: ArrayBuilder,
    check: CheckOptions | undefined,
  ) {
    this.writer = new RowWriter(this.fields, check);
  }

  /** Adds a column. In the rows so far, its cells are missing. */
  addColumn(name: PropertyKey, field: Field, maker: Maker): void {
    const { arrays, writer, names } = this;
    writer.addColumn(maker, name);
    if (arrays.count > 0) {
      writer.checkMissing(names.length, 0);
      if (holdsBigInts(maker)) throw lateBigInts(name, arrays.count);
    }
    arrays.addColumn(maker);
    names.push(name);
    this.fields.push(field);
  }

  add(item: unknown): void {
    const { arrays } = this;
    const offset = arrays.reserveRow();
    this.writer.write(item, arrays.count, arrays.filling, offset);
    arrays.count++;
  }

  finish(): object {
    return byKey(this.names, this.arrays.finish());
  }
}

/** Without checking, the engine would throw a `TypeError` that names no column. */
function lateBigInts(name: PropertyKey, row: number): TypeError {
  return new TypeError(
    `Column ${showInvisible(describe(name))} has no value before row ${row}, and a 64-bit integer ` +
      'array cannot hold undefined. Use an Array column, or a function that gives a default.',
  );
}
