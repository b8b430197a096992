/** The codes by which a stream says no more than that it was closed before its end. */
const CUT_SHORT = [
  'ABORT_ERR',
  'ECONNRESET',
  'ERR_STREAM_DESTROYED',
  'ERR_STREAM_PREMATURE_CLOSE',
  'STREAM_DESTROYED',
];

export function isCutShort(error: unknown): boolean {
  const { name, code } = Object(error) as { name?: unknown; code?: string };
  return name === 'AbortError' || CUT_SHORT.includes(code!);
}
