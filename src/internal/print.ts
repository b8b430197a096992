import { describeMembers } from './describe.js';
import { defineMethod } from './functions.js';

/** Renders a value inside the one being printed. */
export type Show = (value: unknown) => string;

type Inspect = (value: unknown, options: { depth: number }) => string;

const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

interface Printable {
  toJSON: unknown;
  [INSPECT](depth: number, options: object, inspect: Inspect): string;
}

/** The objects being printed, since a column may hold itself. */
const printing = new Set<object>();

/**
 * Has `console.log` show the objects of a class under `name`, followed by what `body` gives. The
 * hook is the one that Node, Deno and Bun share; a browser goes by the tag alone. It also adds
 * `toJSON`, which no public type declares: a program that implements such a type would lack it.
 */
export function printAs<T extends object>(
  prototype: T,
  name: string,
  body: (self: T, show: Show) => string,
): void {
  function print(this: T, depth: number | null, options: object, inspect: Inspect): string {
    if (printing.has(this) || (depth ?? 0) < 0) return `[${name}]`;
    printing.add(this);
    try {
      const nested = { ...options, depth: (depth ?? Infinity) - 1 };
      return `${name} ${body(this, (value) => inspect(value, nested))}`;
    } catch {
      return `[${name}]`;
    } finally {
      printing.delete(this);
    }
  }
  defineMethod(prototype, Symbol.toStringTag, name);
  defineMethod(prototype, INSPECT, print);
  defineMethod(prototype, 'toJSON', toJSON);
}

/** Gives the printed form to `JSON.stringify`, loggers and snapshots, which would show `{}`. */
function toJSON(this: Printable): string {
  return this[INSPECT](1, {}, inspectBriefly);
}

/** Stands in for the runtime's `inspect`, which `toJSON` is not given. */
function inspectBriefly(value: unknown, { depth }: { depth: number }): string {
  if ((value as Printable | undefined)?.toJSON !== toJSON) return describeMembers(value);
  return (value as Printable)[INSPECT](depth, {}, inspectBriefly);
}
