import type { Input } from '../source/input.js';
import type { Source } from '../source/source.js';
import { SyncInput } from '../source/sync-input.js';
import { Chain, type Origin } from './chain.js';
import { SyncCursor } from './sync-cursor.js';
import type { Opened } from './zip.js';

/** Opens every source, or none: if one cannot be opened, the others are closed. */
export function openAll<S>(
  chain: Chain,
  sources: readonly S[],
  open: (source: S, index: number) => Input & { iterator?: object | undefined },
  originsOf: (iterator: object) => readonly Origin[],
): Opened {
  const opened: Opened = { inputs: [], origins: [] };
  try {
    sources.forEach((source, index) => {
      const input = open(source, index);
      opened.inputs.push(input);
      opened.origins.push(input.iterator ? originsOf(input.iterator) : []);
    });
  } catch (error) {
    void chain.abandon(opened.inputs);
    throw error;
  }
  return opened;
}

export function openSync(sources: readonly Source<unknown>[], twin: string): [Chain, Opened] {
  const chain = new Chain([]);
  const open = (source: Source<unknown>): SyncInput => new SyncInput(source, twin);
  return [chain, openAll(chain, sources, open, SyncCursor.originsOf)];
}
