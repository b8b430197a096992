import { expect } from 'chai';
import { sourcesInUse } from './strict-source.js';

const unhandled = [];
process.on('unhandledRejection', (reason) => unhandled.push(reason));

/** Fails if a strict source was misused or left open. */
export function checkSources() {
  for (const { faults, opens, over, options } of sourcesInUse.splice(0)) {
    expect(faults).to.deep.equal([]);
    if (opens > 0 && !options.leftOpen)
      expect(over, 'the source ended or was closed').to.equal(true);
  }
}

export const mochaHooks = {
  async afterEach() {
    await new Promise(setImmediate);
    if (this.currentTest.state === 'failed') sourcesInUse.length = 0;
    checkSources();
    expect(unhandled.splice(0), 'unhandled rejections').to.deep.equal([]);
  },
};
