import { readFileSync } from 'node:fs';

const FOLDER = new URL('../../../node_modules/vega-datasets/data/', import.meta.url);

/** The text of a file of vega-datasets. Its `datapackage.json` credits the source of each. */
export const readDataset = (file) => readFileSync(new URL(file, FOLDER), 'utf8');
