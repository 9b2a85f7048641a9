// The accuracy that docs/estimating.md publishes: its table is the list of cases, and the bound on each.
import { readFileSync } from 'node:fs';
import { estimateMotion } from '../../src/index.js';
import { CARRIER, fading } from './fading.js';

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

const [, section, shortSection] = readFileSync('docs/estimating.md', 'utf8').split('## Accuracy');
const numberIn = (cell: string) => Number.parseFloat(cell.replace('−', '-'));

/** Errors are in percent. */
export const PUBLISHED = [...section.matchAll(/^\| (\d.*)\|$/gm)].map(([, row]) => {
  const [speed, acceleration, ...errors] = row.split('|').map(numberIn);
  return { motion: { speed, acceleration }, errors };
});

/** The percentages of errors within one, two and three times the stated uncertainty. */
export const PUBLISHED_COVERAGE = [...section.matchAll(/([\d.]+)%\s+(?:lie\s+)?within/g)].map(([, share]) => +share);

/** The table for short records, a row of percentages for each of its headings. */
export const PUBLISHED_SHORT = [...shortSection.matchAll(/^\|[^|]+\|( [\d.]+%.*)\|$/gm)].map(([, row]) =>
  row.split('|').map(numberIn),
);

/** For speed and then acceleration: each record's error in percent, and in stated standard deviations. */
export async function measure(row: number, records: number) {
  const { motion } = PUBLISHED[row];
  const found = [];
  for (let record = 0; record < records; record++) {
    found.push(await estimateMotion(fading({ ...motion, seed: 100 * row + record }), { carrierFrequency: CARRIER }));
  }
  return ['speed', 'acceleration'].map((name) => {
    // A refusal counts as an error without bound.
    const misses = found.map((one) => (Number.isNaN(one[name]) ? Infinity : Math.abs(one[name] - motion[name])));
    return {
      errors: misses.map((miss) => (100 * miss) / Math.abs(motion[name])),
      deviations: misses.map((miss, at) => (miss < Infinity ? miss / found[at][`${name}Uncertainty`] : miss)),
    };
  });
}
