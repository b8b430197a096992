import { parse } from 'csv-parse/sync';
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = 'node_modules/vega-datasets/data';

/** The contents of a JSON file of vega-datasets, or the records of a CSV or TSV file. */
export function readTable(file) {
  const text = readFileSync(`${FOLDER}/${file}`, 'utf8');
  if (file.endsWith('.json')) return JSON.parse(text);
  return parse(text, { columns: true, bom: true, delimiter: file.endsWith('.tsv') ? '\t' : ',' });
}

/** Its `datapackage.json` credits the source of each. */
export const tableFiles = () => readdirSync(FOLDER).filter((file) => /\.(json|[ct]sv)$/.test(file));

/**
 * The records of a JSON file. `cars` is from the StatLib Datasets Archive, and `flights-200k` from
 * the U.S. Bureau of Transportation Statistics.
 */
export const dataset = (name) => readTable(`${name}.json`);
