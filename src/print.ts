import { defineMethod } from './methods.js';

/** Renders a value inside the one being printed. */
export type Show = (value: unknown) => string;

type Inspect = (value: unknown, options: object) => string;

/** The objects being printed, since a column may hold itself. */
const printing = new Set<object>();

/**
 * Has `console.log` show the objects of a class under `name`, followed by what `body` gives. The
 * hook is the one that Node, Deno and Bun share; a browser goes by the tag alone.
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
  defineMethod(prototype, Symbol.for('nodejs.util.inspect.custom'), print);
}

const MOST_SHOWN = 5;

/** The first few of `total` things between brackets, and how many more there are. */
export function list(brackets: string, total: number, first: (count: number) => string[]): string {
  const parts = first(MOST_SHOWN);
  if (total > MOST_SHOWN) parts.push(`... ${total - MOST_SHOWN} more`);
  return total > 0 ? `${brackets[0]} ${parts.join(', ')} ${brackets[1]}` : brackets;
}
