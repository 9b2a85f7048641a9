// `npm run accuracy:estimator` runs this alone, and prints the tables for docs/estimating.md.
import { expect, test } from 'vitest';
import { measure, median, PUBLISHED, PUBLISHED_COVERAGE, PUBLISHED_SHORT } from '../estimate/accuracy.js';
import { KINDS, measureMoving, measureParked } from '../estimate/short-records.js';

test('the published accuracy of the estimator is what 100 records of each motion give', async () => {
  const rows = [];
  for (const row of PUBLISHED.keys()) rows.push(await measure(row, 100));
  const medians = rows.map((row) => row.map(({ errors }) => +median(errors).toPrecision(2)));
  const all = rows.flat().flatMap(({ deviations }) => deviations);
  const coverage = [1, 2, 3].map((bound) => +((100 * all.filter((one) => one < bound).length) / all.length).toFixed(1));

  const lines = PUBLISHED.map(({ motion }, row) => [...Object.values(motion), ...medians[row].map((one) => `${one}%`)]);
  console.log(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
  console.log(`Within one, two and three times the stated uncertainty: ${coverage.join('%, ')}%`);
  expect(medians).toEqual(PUBLISHED.map(({ errors }) => errors));
  expect(coverage).toEqual(PUBLISHED_COVERAGE);
}, 900_000);

test('the published accuracy on short records is what 500 of each kind give', async () => {
  const columns = [];
  for (const make of Object.values(KINDS)) {
    const { answered, close, closeByThreshold, unwarnedMisses, coverage } = await measureMoving(make, 500);
    columns.push([answered, close, closeByThreshold, unwarnedMisses, ...coverage, await measureParked(make, 500)]);
  }
  const rows = columns[0].map((_, row) => columns.map((column) => +column[row].toFixed(1)));
  console.log(rows.map((cells) => `| ${cells.join('% | ')}% |`).join('\n'));
  expect(rows).toEqual(PUBLISHED_SHORT);
}, 900_000);
