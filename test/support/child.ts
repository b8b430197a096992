import { execFileSync } from 'node:child_process';

/** What a program prints in a new Node process with these flags. The build is its `library`. */
export function outputOf(program, ...flags) {
  const args = [...flags, '-e', `const library = require('./dist/cjs'); ${program}`];
  return execFileSync(process.execPath, args, { encoding: 'utf8' });
}
