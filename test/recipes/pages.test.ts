import { expect } from 'chai';
import { once } from 'node:events';
import http from 'node:http';
import { eventually } from '../support/eventually.js';
import { failure, outcome, tick } from '../support/observe.js';
import { fixtures, recipe } from '../support/recipes.js';

describe('the recipes for a paged API', () => {
  const { serve } = fixtures();

  /** An API with ten pages of two rows. `asked` lists the pages that were requested. */
  async function api(failingPage?) {
    const asked = [];
    const url = await serve((request, response) => {
      const page = Number(request.url.split('=')[1]);
      asked.push(page);
      if (page === failingPage) return response.writeHead(500).end();
      const rows = [2 * page - 1, 2 * page].map((n) => ({ name: `r${n}`, stars: n }));
      response.end(JSON.stringify(page > 10 ? [] : rows));
    });
    return { url, asked };
  }

  describe('reading only as far as needed', () => {
    const repositories = recipe('repositories');

    it('fetches each page once for both columns, and only when it is read', async () => {
      const { url, asked } = await api();
      const { name, stars } = repositories(url);
      expect(await name.take(3).toArray()).to.deep.equal(['r1', 'r2', 'r3']);
      expect(await stars.take(4).toArray()).to.deep.equal([1, 2, 3, 4]);
      expect(asked).to.deep.equal([1, 2]);
      expect(await stars.toArray()).to.have.length(20);
    });

    it('gives the rows before a page that fails, and then the error', async () => {
      const { items, error } = await outcome(repositories((await api(2)).url).stars);
      expect([items, error.message]).to.deep.equal([[1, 2], 'Status 500']);
    });

    it('closes a stalled request when the signal aborts', async () => {
      const [server, stop] = [http.createServer(), new AbortController()];
      const read = failure(repositories(await serve(server), stop.signal).name.toArray());
      const [, response] = await once(server, 'request');
      stop.abort();
      await once(response, 'close');
      expect(await read).to.equal(stop.signal.reason);
    });
  });

  describe('fetching ahead', () => {
    const prefetched = recipe('prefetched');

    function pagesOf(url) {
      const state = { started: 0, arrived: 0, closed: false };
      async function* pages() {
        try {
          for (;;) {
            const rows = await (await fetch(`${url}?page=${++state.started}`)).json();
            state.arrived++;
            if (rows.length === 0) return;
            yield rows.map((row) => row.stars);
          }
        } finally {
          state.closed = true;
        }
      }
      return { state, rows: prefetched(pages()) };
    }

    it('stays three pages ahead of a slow loop, and loses no row', async () => {
      const { state, rows } = pagesOf((await api()).url);
      const seen = [];
      for await (const row of rows) {
        seen.push(row);
        const wanted = Math.min(Math.ceil(row / 2) + 3, 11);
        await eventually(() => state.arrived >= wanted);
        await tick();
        expect(state.started).to.equal(wanted);
      }
      expect(seen).to.deep.equal(Array.from({ length: 20 }, (_, i) => i + 1));
    });

    it('stops fetching when the loop is left', async () => {
      const { state, rows } = pagesOf((await api()).url);
      for await (const row of rows) if (row === 1) break;
      await eventually(() => state.closed);
      expect(state.started).to.be.at.most(4);
    });

    it('reports a page that failed early only after the rows before it', async () => {
      const { state, rows } = pagesOf((await api(3)).url);
      await eventually(() => state.closed);
      const { items, error } = await outcome(rows);
      expect(items).to.deep.equal([1, 2, 3, 4]);
      expect(error).to.be.instanceOf(SyntaxError);
    });
  });
});
