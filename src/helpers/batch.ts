/** The cells of a bulk read, and the failure that cut it short if one did. */
export interface Batch {
  cells: unknown[];
  failure?: { error: unknown } | undefined;
}

/** The cells of a batch that reached its end. */
export function whole({ cells, failure }: Batch): unknown[] {
  if (failure) throw failure.error;
  return cells;
}
