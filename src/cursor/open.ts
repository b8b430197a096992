import type { Closable, Input } from '../source/input.js';
import type { Source } from '../source/source.js';
import { abandon, SyncInput } from '../source/sync-input.js';
import { type Origin, Origins } from './origins.js';
import { SyncCursor } from './sync-cursor.js';

/** The opened sources of a zip or a BiStream. */
export interface Opened {
  readonly inputs: Input[];
  readonly origins: Origins;
  /** For each source, its origins if it is a cursor, and else none. */
  readonly originsBySource: (readonly Origin[])[];
}

/** Opens every source, or none: if one cannot be opened, the others go to `close`. */
export function openAll<S, I extends Closable>(
  sources: readonly S[],
  open: (source: S, index: number) => I,
  close: (inputs: I[]) => unknown,
): I[] {
  const inputs: I[] = [];
  try {
    sources.forEach((source, index) => inputs.push(open(source, index)));
  } catch (error) {
    close(inputs);
    throw error;
  }
  return inputs;
}

/** `twin` is the function to name if a source is async. */
export function openSync(sources: readonly Source<unknown>[], twin: string): Opened {
  const inputs = openAll(sources, (source) => new SyncInput(source, twin), abandon);
  const originsBySource = inputs.map(({ iterator }) => SyncCursor.originsOf(iterator));
  const origins = new Origins(originsBySource.flat(), () => abandon(inputs));
  return { inputs, origins, originsBySource };
}
