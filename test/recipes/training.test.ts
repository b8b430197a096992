import { expect } from 'chai';
import { dataset } from '../support/datasets.js';
import { heap } from '../support/observe.js';
import { recipe } from '../support/recipes.js';
import { range } from '../support/strict-source.js';

describe('the recipe for training in batches', () => {
  const train = recipe('train');

  it('gives every sample once per epoch, with its own label', () => {
    const [sizes, seen] = [[], []];
    train(
      () => range(70).map((i) => [[i], -i]),
      2,
      (features, labels) => {
        expect(labels).to.deep.equal(features.map(([i]) => -i));
        sizes.push(labels.length);
        seen.push(...features.flat());
      },
    );
    expect(sizes).to.deep.equal([32, 32, 6, 32, 32, 6]);
    expect(seen).to.deep.equal([...range(70), ...range(70)]);
    train(
      () => [],
      3,
      () => expect.fail('a step without samples'),
    );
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
        features.forEach(([x], i) => {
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
