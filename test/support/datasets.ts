import { readFileSync } from 'node:fs';

/**
 * The records of a file of vega-datasets. `cars` is from the StatLib Datasets Archive, and
 * `flights-200k` from the U.S. Bureau of Transportation Statistics.
 */
export const dataset = (name) =>
  JSON.parse(readFileSync(`node_modules/vega-datasets/data/${name}.json`, 'utf8'));
