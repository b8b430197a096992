import { Derived } from './derived.js';
import type { Source } from './upstream.js';

/** One row from an item of each source, until the first of them ends. */
export function zipped(sources: readonly Source<unknown>[], twin: string): Derived<unknown[]> {
  return new Derived(twin, (self) => {
    const inputs = sources.map((source) => self.open(source));
    return () => {
      const row = new Array<unknown>(inputs.length);
      for (let i = 0; i < inputs.length; i++) {
        row[i] = inputs[i].pull();
        if (!inputs[i].open) return self.end();
      }
      return row.length > 0 ? row : self.end();
    };
  });
}
