import {
  type AsyncCursor,
  type Broadcast,
  broadcast,
  type BufferLimitError,
  fanOut,
  memoize,
  memoizeAsync,
  unzipLazyAsync,
} from 'tuple-enumerable';
import { asyncRows, typeOf } from './expect.js';

declare const until: {
  aborted: boolean;
  reason: unknown;
  addEventListener(): void;
  removeEventListener(): void;
};

typeOf(broadcast(() => asyncRows)).is<Broadcast<[number, string]>>();
typeOf(broadcast(async (signal) => [signal.aborted], { replay: 3 }).values()).is<
  AsyncCursor<boolean>
>();
broadcast(() => 'ab', { linger: Infinity }).values({
  onEvict: (error) => typeOf(error).is<BufferLimitError>(),
});
// @ts-expect-error it belongs to one pass
broadcast(() => 'ab', { onEvict() {} });
// @ts-expect-error no reader may hold up another
broadcast(() => 'ab', { whenFull: 'wait' });
// @ts-expect-error it takes a function that opens the source
broadcast(asyncRows);

typeOf(unzipLazyAsync(asyncRows, { readAhead: true, until })[1].toArray()).is<Promise<string[]>>();
void fanOut('ab', [], { until });
// @ts-expect-error the limit is maxBuffered
memoizeAsync('ab', { readAhead: 16 });
// @ts-expect-error a sync split cannot read ahead
memoize('ab', { readAhead: true });

declare const letters: import('tuple-enumerable').Broadcast<string>;
// @ts-expect-error values would take the number for its options
Promise.resolve(1).then(letters.values.bind(letters));
Promise.resolve(1).then(() => letters.values());
