// Loads the functions of the recipes, so that the tests run the code that the pages show.
import { transformSync } from 'esbuild';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as library from '../../src/index.js';
import { listen } from './real-streams.js';

export const RECIPE_PAGES = ['docs/recipes.md', 'docs/server-recipes.md'];

/** The code block that exports a function of this name. */
export function codeOf(name) {
  const text = RECIPE_PAGES.map((page) => readFileSync(page, 'utf8')).join('');
  const blocks = text.matchAll(/^```ts\n(.*?)^```$/gms);
  const declaration = new RegExp(`^export (async )?function\\*? ${name}\\b`, 'm');
  const code = [...blocks].map((match) => match[1]).find((block) => declaration.test(block));
  if (!code) throw new Error(`No recipe exports a function ${name}.`);
  return code;
}

/** The recipe's function of this name, running on src/. `globals` hide those of the same names. */
export function recipe(name, globals = {}) {
  // With esbuild, the TypeScript compiler stays out of this one.
  const { code } = transformSync(codeOf(name), { loader: 'ts', format: 'cjs', target: 'es2022' });
  const load = (id) => (id === 'tuple-enumerable' ? library : createRequire(__filename)(id));
  const module = {};
  new Function('require', 'module', ...Object.keys(globals), code)(
    load,
    module,
    ...Object.values(globals),
  );
  return module.exports[name];
}

/** The number that a recipe gives to an option. */
export const optionOf = (name, option) =>
  Number(new RegExp(`${option}: (\\d+)`).exec(codeOf(name).replaceAll('_', ''))[1]);

/** A string that is larger than the buffers of a connection, so that writing it has to wait. */
export const socketFiller = () => 'x'.repeat(16 << 20);

/** Call this in a `describe`. It makes servers and folders, and removes them after each test. */
export function fixtures() {
  const cleanUps = [];
  const later = (cleanUp) => cleanUps.push(cleanUp);
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });

  /** Starts a server or a request handler on loopback, and gives its URL. */
  async function serve(given) {
    const server = given instanceof http.Server ? given : http.createServer(given);
    return `http://127.0.0.1:${await listen(server, later)}/`;
  }

  /** The two ends of one GET: the server's `response`, and what the `client` receives. */
  async function connection(get = connect) {
    let response;
    const client = await get(await serve((_, given) => (response = given).flushHeaders()));
    return { response, client };
  }

  function folder() {
    const path = mkdtempSync(join(tmpdir(), 'recipes-'));
    later(() => rmSync(path, { recursive: true, maxRetries: 10 }));
    return path;
  }

  return { later, serve, connection, folder };
}

/** The response to a GET. The client stalls until somebody reads it. */
export async function connect(url) {
  const request = http.get(url, { agent: false }).on('error', () => {});
  const [response] = await once(request, 'response');
  return response.setEncoding('utf8');
}

/** Reads a response as it comes. `text` is what has arrived so far. */
export function receive(response) {
  const received = { text: '' };
  response.on('data', (chunk) => (received.text += chunk));
  return received;
}
