import { Outlet } from './outlet.js';
import { checkReplay, disposedError, MAX_INDEX, Pass } from './pass.js';
import { type RowBuffer, State } from './row-buffer.js';
import { Shelf } from './shelf.js';

/** A pass over no column whose one read ends only when the source does. */
export function passToEnd(buffer: RowBuffer): Pass {
  checkReplay('toArrays', buffer);
  return new Pass(new Outlet(buffer, -1, new Shelf())).at(MAX_INDEX);
}

/** Copies every column out of a buffer with replay. */
export function toArrays(buffer: RowBuffer): unknown[][] {
  return Array.from({ length: buffer.shape.width }, (_, column) => {
    const shelf = buffer.openLane(column) as Shelf | null;
    if (shelf === null || buffer.state === State.Disposed) throw disposedError(column);
    return Array.from({ length: buffer.pulled }, (_, position) => shelf.at(position));
  });
}
