// The passes that a BiStream is made of. Each pass over a stream opens its source anew.

import { Flatten } from '../cursor/flatten.js';
import { openSync } from '../cursor/open.js';
import { SourceStage } from '../cursor/source-stage.js';
import type { Stage } from '../cursor/stage.js';
import { SyncCursor } from '../cursor/sync-cursor.js';
import { Zip } from '../cursor/zip.js';
import { badArgument, type Callback } from '../internal/arguments.js';
import { isMarker } from '../source/input.js';
import { checkSource, type Source } from '../source/source.js';

const ADVICE = 'a sync source; BiStream has no async twin';

export function checkInput<T>(name: string, source: Source<T>): Source<T> {
  checkSource(source, ADVICE, name);
  return source;
}

/** Gives the items of a source, each through `check` if there is one. */
class Items extends SourceStage {
  private index = 0;

  constructor(
    source: Source<unknown>,
    private readonly check?: Callback,
  ) {
    const { origins, inputs } = openSync([source], ADVICE);
    super(origins, inputs);
  }

  protected compute(): unknown {
    let item;
    try {
      item = this.inputs[0].pull();
    } catch (error) {
      this.sourceThrew(error);
    }
    if (isMarker(item)) return this.end();
    try {
      return this.check ? this.check(item, this.index++) : item;
    } catch (error) {
      this.fail(error);
    }
  }
}

export function itemsOf(source: Source<unknown>): Stage {
  return new Items(source);
}

export function entriesOf(source: Source<unknown>): Stage {
  return new Items(source, copyEntry);
}

/** Checks an entry and copies it, so that a source may reuse one array. */
function copyEntry(entry: unknown, index: number): unknown {
  if (Array.isArray(entry) && entry.length === 2) return [entry[0], entry[1]];
  if (!Array.isArray(entry)) throw badArgument(`Entry ${index}`, 'a [key, value] array', entry);
  throw badArgument(`The length of entry ${index}`, '2', entry.length);
}

export function zipped(keys: Source<unknown>, values: Source<unknown>): Stage {
  return new Zip(openSync([keys, values], ADVICE), 'shortest');
}

/** The items of the stage that `open` makes of each part. */
export function flattened<P>(parts: Stage, open: (part: P) => Stage): Stage {
  return new Flatten(parts, (part) => open(part as P), true);
}

export function iterable<T>(start: () => Stage): Iterable<T> {
  return { [Symbol.iterator]: () => new SyncCursor(start()) as Iterator<T> };
}
