// Each library's way from a source to columns. A splitter loads only its own library, and takes a
// source and one picker per column; ours needs no pickers.

export const OURS = 'tuple-enumerable';

export const ours = (second, third) => async () => {
  const { unzipLazy } = await import(OURS);
  return (source) => unzipLazy(source, second, third);
};

export const oursAsync = (second, third) => async () => {
  const { unzipLazyAsync } = await import(OURS);
  return (source) => unzipLazyAsync(source, second, third);
};

async function ix(kind) {
  const { from } = await import(`ix/${kind}`);
  const { map, memoize } = await import(`ix/${kind}/operators`);
  return (source, pickers) => {
    const rows = from(source).pipe(memoize());
    return pickers.map((pick) => rows.pipe(map(pick)));
  };
}

async function iterTools(forkName, mapName) {
  const { [forkName]: fork, [mapName]: map } = await import('iter-tools-es');
  return (source, pickers) => {
    const forks = fork(source)[Symbol.iterator]();
    const columns = pickers.map((pick) => map(pick, forks.next().value));
    // As destructuring does: this tells fork that it may drop what all have read.
    forks.return();
    return columns;
  };
}

export const cachedIterable = async () => (await import('cached-iterable')).default;

/** What most users would otherwise have: an array and a generator per column, and no error handling. */
function unzipByHand(source, pickers) {
  const width = pickers.length;
  const iterator = source[Symbol.iterator]();
  const buffers = [];
  let ended = false;
  for (let i = 0; i < width; i++) buffers.push([]);
  function* column(cells) {
    for (let position = 0; ; position++) {
      if (position === cells.length) {
        const { done, value } = ended ? { done: true } : iterator.next();
        if ((ended = done)) return;
        if (Array.isArray(value)) for (let i = 0; i < width; i++) buffers[i].push(value[i]);
        else for (let i = 0; i < width; i++) buffers[i].push(pickers[i](value));
      }
      yield cells[position];
    }
  }
  return buffers.map(column);
}

export const syncRivals = {
  'a hand-written memoizing unzip': async () => unzipByHand,
  IxJS: () => ix('iterable'),
  'iter-tools': () => iterTools('fork', 'map'),
  async 'cached-iterable'() {
    const { CachedSyncIterable } = await cachedIterable();
    function* column(rows, pick) {
      for (const row of rows) yield pick(row);
    }
    return (source, pickers) => {
      const rows = CachedSyncIterable.from(source);
      return pickers.map((pick) => column(rows, pick));
    };
  },
};

async function* asyncColumn(rows, pick) {
  for await (const row of rows) yield pick(row);
}

export const asyncPeers = {
  IxJS: () => ix('asynciterable'),
  'iter-tools': () => iterTools('asyncFork', 'asyncMap'),
  async 'cached-iterable'() {
    const { CachedAsyncIterable } = await cachedIterable();
    return (source, pickers) => {
      const rows = CachedAsyncIterable.from(source);
      return pickers.map((pick) => asyncColumn(rows, pick));
    };
  },
  'ReadableStream.tee': async () => (source, pickers) =>
    ReadableStream.from(source)
      .tee()
      .map((branch, i) => asyncColumn(branch, pickers[i])),
};
