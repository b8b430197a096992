import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { listExports } from '../support/exports.js';

describe('the exports', () => {
  let exports;
  before(() => (exports = listExports()));

  it('are exactly those in exports.txt', () => {
    const found = exports.map(
      ({ entry, name, isType }) => `${entry}: ${isType ? 'type ' : ''}${name}`,
    );
    expect(found).to.have.members(
      readFileSync('test/package/exports.txt', 'utf8').trim().split(/\r?\n/),
    );
  });

  it('each have a purpose, an example that uses them, and a place in the API reference', () => {
    const reference = readFileSync('docs/api.md', 'utf8');
    for (const { name, purpose, examples } of exports) {
      expect(purpose, name).to.not.equal('');
      expect(examples.join(), name).to.include(name);
      expect(reference, name).to.match(new RegExp(`\`(new )?${name}\\b`));
    }
  });
});
