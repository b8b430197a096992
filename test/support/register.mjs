// Does the job of ts-node/register, but runs the compiler in another process. The behaviour tests
// force many hundreds of full garbage collections, and each would have to walk the compiler's heap.
import { existsSync } from 'node:fs';
import Module from 'node:module';
import { dirname, resolve } from 'node:path';
import { transpiled } from './transpiled.mjs';

process.setSourceMapsEnabled(true);

Module._extensions['.ts'] = (module, file) => module._compile(transpiled(file), file);

// TypeScript files import each other by the names that they have once they are built.
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = function (request, parent, ...rest) {
  if (parent?.filename?.endsWith('.ts') && /^\..*\.js$/.test(request)) {
    const source = resolve(dirname(parent.filename), request.replace(/js$/, 'ts'));
    if (existsSync(source)) return source;
  }
  return resolveFilename.call(this, request, parent, ...rest);
};
