// Streams are recognised by their public members, so that nothing here imports from Node.

type Listener = (value: unknown) => void;

/** The members in use here. Node's streams have them all, and look-alikes from npm have some. */
export interface NodeReadable extends AsyncIterable<unknown> {
  readonly closed?: boolean;
  readonly destroyed?: boolean;
  /** Of a streamx stream, which is `destroyed` only once its clean-up is over. */
  readonly destroying?: boolean;
  /** `null` if the stream has no error. */
  readonly errored?: unknown;
  readonly readableEnded?: boolean;
  readonly readableFlowing?: boolean | null;
  readonly readableLength?: number;
  readonly readableObjectMode?: boolean;
  /** Of an HTTP request that a server has received. With HTTP/2, `stream` is what feeds it. */
  readonly method?: unknown;
  readonly stream?: NodeReadable;
  readonly socket?: NodeReadable | null;
  /** Whether the whole body of that request has arrived. */
  readonly complete?: boolean;
  /** Of an HTTP/2 stream. */
  readonly rstCode?: number;
  readonly aborted?: boolean;
  /** Of an HTTP response that a client has received. */
  readonly req?: { readonly destroyed?: boolean; on?(event: string, listener: Listener): void };
  on(event: string, listener: Listener): void;
  prependListener?(event: string, listener: Listener): void;
  removeListener(event: string, listener: Listener): void;
  listenerCount?(event: string): number;
  iterator?(options: { destroyOnReturn: boolean }): AsyncIterator<unknown>;
  read?(size?: number): unknown;
  pause(): void;
  resume(): void;
  destroy(error?: unknown): void;
  /** The method by which a stream implements its clean-up. */
  _destroy?: (error: unknown, done: (error: unknown) => void) => void;
}

const METHODS = ['pipe', 'on', 'removeListener', 'destroy', Symbol.asyncIterator];

export function isNodeReadable(source: unknown): source is NodeReadable {
  const members = source as Record<PropertyKey, unknown> | undefined;
  return METHODS.every((key) => typeof members?.[key] === 'function');
}

export function isServerRequest(stream: NodeReadable): boolean {
  return typeof stream.method === 'string' && 'httpVersion' in stream;
}
