import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { act, createElement, StrictMode, useEffect } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { memoizeAsync } from '../../src/index.js';
import { microtasks, tick } from '../support/observe.js';
import { recipe } from '../support/recipes.js';

describe('the React hook, in StrictMode', () => {
  const useItems = recipe('useItems');
  let container, root, effects;

  beforeEach(() => {
    const { window } = new JSDOM();
    Object.assign(globalThis, { window, IS_REACT_ACT_ENVIRONMENT: true });
    container = window.document.createElement('div');
    root = createRoot(container);
    effects = 0;
  });

  afterEach(async () => {
    await act(async () => root.unmount());
    globalThis.window.close();
    delete globalThis.window;
    delete globalThis.IS_REACT_ACT_ENVIRONMENT;
  });

  function Reply({ column }) {
    const { items, error } = useItems(column);
    useEffect(() => void effects++, []);
    return items.join('') + (error ? ` (${error.message})` : '');
  }

  /** Does something, lets the streams and React settle, and gives the text on the page. */
  async function textAfter(action) {
    await act(async () => (await action(), tick()));
    return container.textContent;
  }

  const render = (column) =>
    root.render(createElement(StrictMode, null, column && createElement(Reply, { column })));

  /** A column over a web stream, and that stream's controller. */
  function reply(...tokens) {
    let model;
    const column = memoizeAsync(new ReadableStream({ start: (given) => void (model = given) }));
    for (const token of tokens) model.enqueue(token);
    return { column, model };
  }

  it('shows each item once as it comes, though the effect runs twice', async () => {
    const { column, model } = reply('a');
    expect(await textAfter(() => render(column))).to.equal('a');
    expect(effects).to.equal(2);
    expect(await textAfter(() => model.enqueue('b'))).to.equal('ab');
  });

  it('stops reading when it is unmounted, and shows everything when it is mounted again', async () => {
    const { column, model } = reply('a');
    await textAfter(() => render(column));
    await textAfter(() => render(null));
    await textAfter(() => [...'bcd'].forEach((token) => model.enqueue(token)));
    expect(model.desiredSize, 'tokens wait in the stream').to.be.below(0);
    expect(await textAfter(() => render(column))).to.equal('abcd');
  });

  it('starts over when it is given another column', async () => {
    const [old, next] = [reply('a'), reply('x')];
    await textAfter(() => render(old.column));
    expect(await textAfter(() => render(next.column))).to.equal('x');
    expect(await textAfter(() => old.model.enqueue('b'))).to.equal('x');
  });

  for (const [name, end] of Object.entries({
    'gets an item': ({ model }) => model.enqueue('b'),
    'is disposed': ({ column }) => column.dispose(),
  })) {
    it(`shows nothing of an old column that ${name} just as it is replaced`, async () => {
      for (let delay = 0; delay < 12; delay++) {
        const [old, next] = [reply('a'), reply()];
        await textAfter(() => render(old.column));
        const text = await textAfter(async () => {
          end(old);
          if (delay > 0) await microtasks(delay - 1);
          flushSync(() => render(next.column));
        });
        expect(text).to.equal('');
      }
    });
  }

  it('keeps the items so far, and gives the error, if the stream fails', async () => {
    const { column, model } = reply('a');
    await textAfter(() => render(column));
    expect(await textAfter(() => model.error(new Error('Lost')))).to.equal('a (Lost)');
  });
});
