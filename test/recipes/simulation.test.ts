import { expect } from 'chai';
import { recipe } from '../support/recipes.js';

/** An endless model of an epidemic. As many simulations do, it changes one object in place. */
function epidemic(contactsPerDay) {
  const seen = { ill: [], immune: [], closed: false };
  function* days() {
    const state = { ill: 0.001, immune: 0 };
    try {
      for (;;) {
        seen.ill.push(state.ill);
        seen.immune.push(state.immune);
        yield state;
        const infected = contactsPerDay * state.ill * (1 - state.ill - state.immune);
        const recovered = 0.1 * state.ill;
        state.ill += infected - recovered;
        state.immune += recovered;
      }
    } finally {
      seen.closed = true;
    }
  }
  return { seen, days: days() };
}

describe('the recipe for an endless simulation', () => {
  const outbreak = recipe('outbreak');

  it('charts 30 days, and stops the simulation on the day that the search finds', () => {
    const { seen, days } = epidemic(0.3);
    const { chart, halfImmune } = outbreak(days);
    const day = seen.immune.findIndex((share) => share > 0.5);
    expect(day).to.be.above(30);
    expect(chart).to.deep.equal(seen.ill.slice(0, 30));
    expect(halfImmune).to.deep.equal({ day, immune: seen.immune[day] });
    expect([seen.ill.length, seen.closed]).to.deep.equal([day + 1, true]);
  });

  it('finds a day within the chart without computing another', () => {
    const { seen, days } = epidemic(0.9);
    const { halfImmune } = outbreak(days);
    expect(halfImmune.day).to.equal(seen.immune.findIndex((share) => share > 0.5));
    expect(halfImmune.day).to.be.below(29);
    expect([seen.ill.length, seen.closed]).to.deep.equal([30, true]);
  });

  it('gives up after 10,000 days if the outbreak dies out', () => {
    const { seen, days } = epidemic(0.05);
    expect(outbreak(days).halfImmune).to.equal(undefined);
    expect([seen.ill.length, seen.closed]).to.deep.equal([10_000, true]);
  });
});
