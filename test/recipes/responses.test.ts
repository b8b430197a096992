import { install } from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { execFile, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { memoizeAsync } from '../../src/index.js';
import { eventually } from '../support/eventually.js';
import { expectFailure, failure, outcome, tick } from '../support/observe.js';
import { codeOf, fixtures, optionOf, receive, recipe, socketFiller } from '../support/recipes.js';

describe('the recipe for a deadline on the first chunk', () => {
  const startedWithin = recipe('startedWithin');
  const { serve, later } = fixtures();

  const clients = {
    'a fetch body': async (url, signal) => (await fetch(url, { signal })).body,
    async *'an API client that is an async generator'(url, signal) {
      yield* (await fetch(url, { signal })).body;
    },
  };

  /** A request that has reached the server, and the recipe's timer on a fake clock. */
  async function start(client) {
    const server = http.createServer();
    const url = await serve(server);
    const clock = install({
      toFake: ['setTimeout', 'clearTimeout'],
      shouldClearNativeTimers: true,
    });
    later(() => clock.uninstall());
    const started = startedWithin(50, (signal) => client(url, signal));
    const [, response] = await once(server, 'request');
    return { response, clock, started };
  }

  for (const [name, client] of Object.entries(clients)) {
    it(`gives all of ${name}, though it ends after the deadline`, async () => {
      const { response, clock, started } = await start(client);
      response.write('a');
      const chunks = await started;
      clock.tick(100);
      response.end('b');
      expect(await text(chunks)).to.equal('ab');
    });

    it(`rejects and closes the request of ${name} if no answer comes`, async () => {
      const { response, clock, started } = await start(client);
      clock.tick(50);
      await Promise.all([expectFailure(started, Error, 'No first chunk'), once(response, 'close')]);
    });

    it(`rejects with the error of ${name} whose request fails`, async () => {
      const { response, started } = await start(client);
      response.destroy();
      await expectFailure(started, TypeError, 'fetch failed');
    });
  }

  it('closes a body that sends no chunk, even if it was not given the signal', async () => {
    let headers;
    const { response, clock, started } = await start(
      async (url) => (await (headers = fetch(url))).body,
    );
    response.flushHeaders();
    await headers;
    await tick();
    clock.tick(50);
    await Promise.all([expectFailure(started, Error, 'No first chunk'), once(response, 'close')]);
  });
});

describe('the recipe for the body of a Response', () => {
  const toResponse = recipe('toResponse');
  const { serve, connection, folder } = fixtures();

  it('sends strings and bytes, from a column or a helper', async () => {
    const column = memoizeAsync(['é', '', Buffer.from('b'), '😀']);
    const response = toResponse(column, { status: 201 });
    expect([response.status, await response.text()]).to.deep.equal([201, 'éb😀']);
    expect(await toResponse(column.take(1)).text()).to.equal('é');
  });

  it('gives a body that fetch can send on, though it has empty chunks', async () => {
    const url = await serve((request, response) => request.pipe(response));
    const { body } = toResponse(memoizeAsync(['', 'a', new Uint8Array(), '', 'b']));
    const echo = await fetch(url, { method: 'PUT', body, duplex: 'half' });
    expect(await echo.text()).to.equal('ab');
  });

  it('fails the body if the source fails', async () => {
    const { response, client } = await connection();
    const body = toResponse(memoizeAsync(client)).text();
    response.destroy();
    expect((await failure(body)).code).to.equal('ECONNRESET');
  });

  it('closes a quiet read-once source when the body is cancelled', async () => {
    const { response, client } = await connection();
    const reader = toResponse(memoizeAsync(client, { replay: false })).body.getReader();
    response.write('a');
    expect((await reader.read()).value).to.deep.equal(Uint8Array.of(97));
    await tick();
    await reader.cancel();
    expect(client.destroyed).to.equal(true);
  });

  it('leaves a column with replay to its other readers when the body is cancelled', async () => {
    const column = memoizeAsync(['a', 'b']);
    await toResponse(column).body.cancel();
    expect(await toResponse(column).text()).to.equal('ab');
  });

  it('sends and cancels in Chromium, if that is installed (slow)', async function () {
    const chromium = process.env.CHROMIUM ?? 'chromium';
    if (spawnSync(chromium, ['--version']).status !== 0) this.skip();
    const contents = `${codeOf('toResponse')}
      import { memoizeAsync } from './src/index.ts';
      async function check() {
        const sent = await toResponse(memoizeAsync(['é', '', Uint8Array.of(98)])).text();
        let cancelled = false;
        const quiet = new ReadableStream({ cancel: () => void (cancelled = true) });
        const reader = toResponse(memoizeAsync(quiet, { replay: false })).body.getReader();
        const waiting = reader.read();
        await new Promise((resolve) => setTimeout(resolve));
        await reader.cancel();
        return JSON.stringify({ sent, cancelled, done: (await waiting).done });
      }
      check().catch(String).then((body) => fetch('/report', { method: 'POST', body }));`;
    const stdin = { contents, loader: 'ts', resolveDir: process.cwd() } as const;
    const script = buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text;

    // Chromium exits once the page has loaded, so the image is held back until the report has come.
    let report;
    const url = await serve(async (request, response) => {
      if (request.url === '/report') report = await text(request);
      if (request.url === '/image') await eventually(() => report);
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(request.url === '/' ? `<img src="/image"><script>${script}</script>` : '');
    });
    const off = ['background-networking', 'component-update', 'sync', 'quic', 'gpu'];
    await promisify(execFile)(chromium, [
      ...off.map((name) => `--disable-${name}`),
      ...['--headless', '--no-first-run', '--dump-dom', `--user-data-dir=${folder()}`],
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      url,
    ]);
    expect(report).to.equal(JSON.stringify({ sent: 'éb', cancelled: true, done: true }));
  });
});

describe("the recipe for a model's reply", () => {
  const relay = recipe('relay');
  const CAP = optionOf('relay', 'maxBuffered');
  const { connection } = fixtures();

  /** A model behind one HTTP connection, and a browser behind another. */
  async function start(save?) {
    const saves = [];
    const stop = new AbortController();
    const upstream = await connection((url) => fetch(url, { signal: stop.signal }));
    const { response, client: browser } = await connection();
    const tokens = upstream.client.body.pipeThrough(new TextDecoderStream());
    const result = relay(tokens, response, save ?? ((reply) => saves.push(reply)), stop.signal);
    return { model: upstream.response, response, browser, stop, saves, result };
  }

  it('sends each token as it comes, and saves the whole', async () => {
    const { model, browser, saves, result } = await start();
    const shown = receive(browser);
    model.write('Rain ');
    await eventually(() => shown.text === 'Rain ');
    model.end('all week');
    await once(browser, 'end');
    expect(shown.text).to.equal('Rain all week');
    expect(await result).to.deep.equal({ saved: 'Rain all week', delivered: true });
    expect(saves).to.deep.equal(['Rain all week']);
  });

  it('saves the whole reply if the browser leaves', async () => {
    const { model, response, browser, saves, result } = await start();
    model.write('Rain ');
    await once(browser, 'data');
    browser.destroy();
    await once(response, 'close');
    model.end('all week');
    expect(await result).to.deep.equal({ saved: 'Rain all week', delivered: false });
    expect(saves).to.deep.equal(['Rain all week']);
  });

  it('on Stop, closes the model, ends the response and saves the text so far', async () => {
    const { model, browser, stop, saves, result } = await start();
    const shown = receive(browser);
    model.write('Rain ');
    await eventually(() => shown.text === 'Rain ');
    stop.abort();
    await Promise.all([once(model, 'close'), once(browser, 'end')]);
    expect(await result).to.deep.equal({ saved: 'Rain ', delivered: true });
    expect(saves).to.deep.equal(['Rain ']);
  });

  it('saves the text so far, rejects and cuts the browser off if the model fails', async () => {
    const { model, browser, saves, result } = await start();
    model.write('Rain ');
    await once(browser, 'data');
    model.destroy();
    const [, shown] = await Promise.all([expectFailure(result, TypeError), outcome(browser)]);
    expect([saves, shown.error.code]).to.deep.equal([['Rain '], 'ECONNRESET']);
  });

  it('waits for the save, and rejects if that fails', async () => {
    const { model, result } = await start(() => tick().then(() => expect.fail('Disk full')));
    model.end('Rain');
    await expectFailure(result, Error, 'Disk full');
  });

  /** A reply that fills the socket of a browser that never reads, and then has `more` tokens. */
  async function stalled(more) {
    const { response, client: browser } = await connection();
    const state = { sent: 0, saved: undefined };
    async function* reply() {
      for (const token of [socketFiller(), ...'y'.repeat(more)]) {
        state.sent += token.length;
        yield token;
      }
    }
    const save = (whole) => (state.saved = whole.length);
    const result = relay(reply(), response, save, new AbortController().signal);
    return { response, browser, state, result };
  }

  it('saves the reply while the browser is stalled', async () => {
    const { browser, state, result } = await stalled(100);
    await eventually(() => state.saved === state.sent);
    browser.destroy();
    expect((await result).delivered).to.equal(false);
  });

  it('disconnects a browser that falls too far behind, and saves the whole', async () => {
    const { response, state, result } = await stalled(CAP + 10);
    expect([(await result).delivered, state.saved]).to.deep.equal([false, state.sent]);
    expect(response.destroyed).to.equal(true);
  });
});
