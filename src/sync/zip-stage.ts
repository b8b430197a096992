import { Derived } from './derived.js';
import type { Source } from './source.js';

/** One row from an item of each source, until the first of them ends. */
export function zipped(sources: readonly Source<unknown>[], twin: string): Derived<unknown[]> {
  return new Derived(twin, (self) => {
    const inputs = sources.map((source) => self.open(source));
    // The row in the making outlasts a cap error, so that the read can be repeated.
    let row: unknown[] = [];
    return () => {
      while (row.length < inputs.length) {
        const input = inputs[row.length];
        const item = input.pull();
        if (!input.open) return self.end();
        row.push(item);
      }
      const whole = row;
      row = [];
      return whole.length > 0 ? whole : self.end();
    };
  });
}
