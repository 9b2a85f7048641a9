import { expect, test } from 'vitest';
import covariances from '../fixtures/covariances.json';
import distributions from '../fixtures/distributions.json';
import links from '../fixtures/link-statistics.json';
import fixture from '../fixtures/vectors.json';
import { largest, largestGap } from '../support/channels.js';
import { ROOT, workspace } from '../support/command.js';
import { exec, PYTHON } from '../support/package.js';

test('the oracle gives the test vectors, to round-off', () => {
  const folder = workspace();
  exec(ROOT, PYTHON, '-B', 'test/oracle/make_vectors.py', folder.path('vectors.json'));
  const { cases } = JSON.parse(folder.text('vectors.json'));
  expect(cases).toHaveLength(fixture.cases.length);
  for (const [at, { real, imag, spectrum, ...inputs }] of fixture.cases.entries()) {
    const made = cases[at];
    expect(made).toMatchObject(inputs);
    expect(largestGap([real, imag].flat(2), [made.real, made.imag].flat(2)), inputs.name).toBeLessThan(1e-11);
    for (const [row, values] of spectrum.entries()) {
      expect(largestGap(values, made.spectrum[row]) / largest(values), inputs.name).toBeLessThan(1e-11);
    }
  }
});

test('the oracle gives the covariances of antennas', () => {
  const folder = workspace();
  exec(ROOT, PYTHON, '-B', 'test/oracle/make_covariances.py', folder.path('made.json'));
  const valuesOf = (cases) => cases.flatMap(({ real, imag }) => [...real, ...imag]);
  expect(largestGap(valuesOf(covariances), valuesOf(JSON.parse(folder.text('made.json'))))).toBeLessThan(2e-7);
});

test('the oracle gives the distributions’ values, to round-off', () => {
  const folder = workspace();
  exec(ROOT, PYTHON, '-B', 'test/oracle/make_distributions.py', folder.path('made.json'));
  const valuesOf = ({ cases }) => cases.flatMap(({ values }) => values);
  expect(largestGap(valuesOf(JSON.parse(folder.text('made.json'))), valuesOf(distributions))).toBeLessThan(1e-8);
});

test('the oracle gives the link statistics, to round-off', () => {
  const folder = workspace();
  exec(ROOT, PYTHON, '-B', 'test/oracle/make_link_statistics.py', folder.path('made.json'));
  const logsOf = ({ cases }) =>
    cases.flatMap(({ expected }) => Object.values(expected).flat()).map((value) => Math.log(value ?? 1));
  expect(largestGap(logsOf(JSON.parse(folder.text('made.json'))), logsOf(links))).toBeLessThan(1e-6);
});
