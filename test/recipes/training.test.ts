import { expect } from 'chai';
import { dataset } from '../support/datasets.js';
import { heap } from '../support/observe.js';
import { recipe } from '../support/recipes.js';
import { range, strict } from '../support/strict-source.js';

describe('the recipe for training in batches', () => {
  const train = recipe('train');

  it('gives every sample of a generator once per epoch, in typed arrays', () => {
    const [sizes, seen] = [[], []];
    function* samples() {
      for (const i of range(70)) yield [[i, i / 2], -i];
    }
    train(samples, 2, (features, labels) => {
      expect(labels).to.be.instanceOf(Float32Array);
      expect(features).to.deep.equal(Float32Array.from([...labels].flatMap((n) => [-n, -n / 2])));
      sizes.push(labels.length);
      seen.push(...labels.map((label) => -label));
    });
    expect(sizes).to.deep.equal([32, 32, 6, 32, 32, 6]);
    expect(seen).to.deep.equal([...range(70), ...range(70)]);
    train(
      () => [],
      3,
      () => expect.fail('a step without samples'),
    );
  });

  it('reads one batch at a time, and closes its source if a step fails', () => {
    const samples = strict((i) => [[i], i]);
    const step = () => expect.fail('diverged');
    expect(() => train(() => samples, 1, step)).to.throw('diverged');
    expect(samples).to.include({ pulls: 32, closes: 1 });
  });

  it('fits a line to real cars, in constant memory (slow)', () => {
    const cars = dataset('cars').filter((car) => car.Miles_per_Gallon !== null);
    const samples = cars.map((car) => [[car.Weight_in_lbs / 1000 - 3], car.Miles_per_Gallon]);
    let [slope, offset, steps] = [0, 0, 0];
    const heaps = [];
    train(
      () => samples,
      2000,
      (features, labels) => {
        features.forEach((x, i) => {
          const error = slope * x + offset - labels[i];
          [slope, offset] = [slope - 1e-4 * error * x, offset - 1e-4 * error];
        });
        if (++steps % 12_000 === 1000) heaps.push(heap());
      },
    );
    expect(slope).to.be.within(-8, -7);
    expect(heaps[2] - heaps[0]).to.be.below(1e6);
  });
});
