import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect } from 'chai';
import { dataset } from '../support/datasets.js';
import { recipe } from '../support/recipes.js';

describe('the recipe for an Arrow table', () => {
  const carTable = recipe('carTable');
  const cars = dataset('cars');

  it('keeps every car through a file, with null in a plain column and NaN in a typed one', () => {
    const table = tableFromIPC(tableToIPC(carTable(cars)));
    expect(table.toArray().map((row) => row.toJSON())).to.deep.equal(
      cars.map((car) => ({
        name: car.Name,
        power: car.Horsepower,
        mileage: car.Miles_per_Gallon ?? NaN,
      })),
    );
    const [power, mileage] = [table.getChild('power'), table.getChild('mileage')];
    expect([power.nullCount, mileage.nullCount]).to.deep.equal([6, 0]);
    expect(mileage.toArray().filter(Number.isNaN)).to.have.length(8);
  });

  it('takes a first car whose values are missing, and no cars at all', () => {
    const unknown = { Name: 'unknown', Horsepower: null, Miles_per_Gallon: null };
    expect([...carTable([unknown, cars[0]]).getChild('power')]).to.deep.equal([null, 130]);
    const { schema, numRows } = carTable([]);
    expect([schema.names, numRows]).to.deep.equal([['name', 'power', 'mileage'], 0]);
  });
});
