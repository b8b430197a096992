// How the examples read CSV: UTF-8 with commas and a header line.
import { parse } from 'csv-parse';
import { pipeline } from 'node:stream';

/**
 * Parses a stream of CSV text into rows, or with the option `columns` into records. Any line end is
 * accepted, blank lines are skipped, and the spaces around an unquoted cell are dropped.
 */
export function parseCsv(text, options) {
  const parser = parse({
    bom: true,
    trim: true,
    skip_empty_lines: true,
    record_delimiter: ['\r\n', '\n', '\r'],
    ...options,
  });
  // With pipeline(), unlike pipe(), a read error reaches the parser and closing it closes the file.
  return pipeline(text, parser, () => {});
}

/** The names of the columns. Throws if one is repeated, since it would then be ambiguous. */
export function namesOf(header) {
  const names = header.map((name) => name.trim());
  const repeated = names.find((name, i) => name !== '' && names.indexOf(name) < i);
  if (repeated) throw new Error(`it has the column ${repeated} twice`);
  return names;
}
