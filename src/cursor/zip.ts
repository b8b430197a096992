import { isMarker } from '../source/input.js';
import type { Opened } from './open.js';
import { SourceStage } from './source-stage.js';
import { ZipEnds, type ZipMode } from './zip-rules.js';

/** Makes rows from an item of each sync source, pulled from the first to the last. */
export class Zip extends SourceStage {
  private readonly ends: ZipEnds;
  /** The row that a cap error interrupted, and the index of the source that threw it. */
  private row: unknown[] | undefined = undefined;
  private turn = 0;

  constructor({ inputs, origins, originsBySource }: Opened, mode: ZipMode) {
    super(origins, inputs);
    this.ends = new ZipEnds(mode, originsBySource);
  }

  protected compute(): unknown {
    const { inputs, ends } = this;
    if (this.origins.list.length > 0) this.origins.checkNotDisposed();
    const row = this.row ?? new Array<unknown>(inputs.length);
    let i = this.row === undefined ? 0 : this.turn;
    try {
      for (; i < inputs.length && this.isLeft === false; i++) {
        const item = ends.first === -1 ? inputs[i].pull() : this.pullUneven(i);
        if (!isMarker(item)) {
          row[i] = item;
          continue;
        }
        row[i] = undefined;
        if (ends.add(i, i > 0 && ends.first === -1 ? 0 : undefined)) return this.end();
        ends.detachEnded();
      }
    } catch (error) {
      this.row = row;
      this.turn = i;
      this.sourceThrew(error);
    }
    this.row = undefined;
    ends.rows++;
    return row.length > 0 ? row : this.end();
  }

  /** Pulls a source after another has ended. */
  private pullUneven(source: number): unknown {
    if (this.ends.has(source)) return undefined;
    const item = this.inputs[source].pull();
    if (!isMarker(item)) this.ends.checkItemFrom(source);
    return item;
  }
}
