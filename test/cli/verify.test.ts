import { expect, test } from 'vitest';
import { workspace } from '../support/command.js';

test('it checks cpu on every kind of job, and says why webgl is not available', () => {
  const { passed, backends } = workspace().json('verify');
  const [cpu, , webgl] = backends;
  expect([passed, backends.map(({ backend }) => backend)]).toEqual([true, ['cpu', 'webgpu', 'webgl']]);
  expect(cpu.checks.map(({ name }) => name).join()).toMatch(
    /spectrum.*autocorrelation.*simulation.*ensemble.*analysis/,
  );
  for (const { error, bound } of cpu.checks) expect(error > 0 && error <= bound).toBe(true);
  expect(webgl).toEqual({ backend: 'webgl', available: false, reason: expect.stringMatching(/WebGL|browser/) });
});

test('an error past the bound is marked and gives exit code 1', () => {
  const { status, stdout, stderr } = workspace().run('verify --backend cpu --rows 4 --tolerance 1e-12');
  expect(stdout).toMatch(/FAILED +spectrum, as given +error \d\.\de-\d, bound 1e-12/);
  expect([status, stderr]).toEqual([1, 'error: Past a bound: cpu.\n']);
});

test('a backend that is asked for by name and is not there fails the run', () => {
  const { status, stdout } = workspace().run('verify --backend webgl --json');
  expect([status, JSON.parse(stdout).passed]).toEqual([1, false]);
});
