import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sniffFile } from '../../src/formats/index.js';
import { fixture, gpx, numbers, source, wav } from './files.js';

test.each([
  ['a.json', '{', 'scenario'],
  ['a.txt', '{"version": 1}', 'scenario'],
  ['a.xml', gpx([]), 'profile'],
  ['a.csv', 'cycSecs,cycMps\n0,0\n1,1', 'profile'],
  ['a.csv', 'time,speed\n0,0\n1,1', 'profile'],
  ['a.csv', 'angle,power\n0,0\n1,1', 'angularTable'],
  ['a.csv', 'time_s,V\n0,0\n1,1', 'recording'],
  ['a.csv', ' 0 (Unit: mV), 1 (Unit: V)\n0.2,1\n0.3,1', 'recording'],
  ['a.sigmf-meta', '{}', 'recording'],
  ['a.wav', wav(numbers('i', 2, [1, 2])), 'recording'],
  ['a.kmz', 'PK', 'profile'],
  ['a.csv', 'time,I,Q,lat,lon\n0,1,2,45,13\n1,2,3,45,13', 'recording'],
  ['a.csv', 'time_s,range_meters\n0,1\n1,2', 'recording'],
  ['a.csv', '', 'recording'],
  ['a.csv', 'delay_ns,power_db\n0,0\n110,-9.7', 'taps'],
  ['a.csv', 'time_s,delay_ms\n0,1\n1,2', 'recording'],
  ['a.json', '[{"delay": 0, "powerDb": 0}]', 'taps'],
  ['a.json', '{"multipath": {"taps": []}}', 'taps'],
  ['a.json', '{"channel": {"multipath": {"taps": []}}, "version": 1}', 'scenario'],
])('%s is sorted by its content (%#)', async (name, content, kind) => {
  expect(await sniffFile(source(name, content))).toBe(kind);
});

test.each([
  ['profiles', 'profile'],
  ['instruments', 'recording'],
])('the sample %s are known without their extensions', async (folder, kind) => {
  const names = readdirSync(new URL(`../fixtures/${folder}`, import.meta.url));
  const kinds = names.map(async (name) => [name, await sniffFile(source('a.log', fixture(`${folder}/${name}`)))]);
  expect(await Promise.all(kinds)).toEqual(names.map((name) => [name, kind]));
});
