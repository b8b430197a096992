// Checks what docs/comparison.md says about `fork` of iter-tools.
import { expect } from 'chai';
import { fork } from 'iter-tools-es';
import { tee } from '../../src/index.js';
import { outcome } from '../support/observe.js';

function* failing() {
  yield 1;
  throw 'broken';
}

describe('tee beside the fork of iter-tools', () => {
  it('gives the error of a generator to every copy, where fork gives it to one', async () => {
    const errorsOf = async ([a, b]) => [(await outcome(a)).error, (await outcome(b)).error];
    expect(await errorsOf(fork(failing()))).to.deep.equal(['broken', undefined]);
    expect(await errorsOf(tee(failing(), 2, { replay: false }))).to.deep.equal([
      'broken',
      'broken',
    ]);
  });
});
