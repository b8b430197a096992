import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { unzip } from '../../src/index.js';
import { recipe } from '../support/recipes.js';

// The data set is from the StatLib Datasets Archive, as published in vega-datasets.
const cars = JSON.parse(readFileSync('node_modules/vega-datasets/data/cars.json', 'utf8'));

const indexesOf = (values, test) => [...values.keys()].filter((i) => test(values[i]));

describe('the recipe that fills typed arrays', () => {
  const powerAndMileage = recipe('powerAndMileage');
  const unknownPower = indexesOf(cars, (car) => car.Horsepower === null);

  it('would give six cars 0 horsepower without ?? NaN', () => {
    const [power] = unzip(cars, ['Horsepower'], { into: [Float64Array] });
    expect(indexesOf(power, (value) => value === 0))
      .to.deep.equal(unknownPower)
      .and.have.length(6);
  });

  it('gives those six cars NaN, and no car 0', () => {
    const [power] = powerAndMileage(cars);
    expect(indexesOf(power, Number.isNaN)).to.deep.equal(unknownPower).and.have.length(6);
    expect(power.includes(0)).to.equal(false);
  });

  it('keeps every known value, at the index of its car', () => {
    const [power, mileage] = powerAndMileage(cars);
    const known = (values) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));
    expect([power.constructor, mileage.constructor]).to.deep.equal([Float64Array, Float64Array]);
    expect(known(power)).to.deep.equal(cars.map((car) => car.Horsepower));
    expect(known(mileage)).to.deep.equal(cars.map((car) => car.Miles_per_Gallon));
  });
});
