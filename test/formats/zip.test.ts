import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { readProfile } from '../../src/formats/index.js';
import { fixture, npy, numbers, readAll, refusal, sigmfMeta } from './files.js';

const VALUES = Array.from({ length: 12 }, (_, n) => n / 4 - 1);
const SAMPLES = numbers('f', 4, VALUES);
const KML = fixture('profiles/drive.kml');

const samplesOf = (name) => async (bytes) => {
  const { real, sampleRate } = await readAll(name, bytes);
  return { real, sampleRate };
};

const ARCHIVES = [
  [
    '.npz',
    { 'x.npy': npy('<f4', '(12,)', SAMPLES), 'fs.npy': npy('<f8', '()', numbers('f', 8, [1000])) },
    samplesOf('a.npz'),
    { real: VALUES, sampleRate: 1000 },
  ],
  [
    '.sigmf.zip',
    { 'a.sigmf-meta': Buffer.from(sigmfMeta({ datatype: 'rf32_le' })), 'a.sigmf-data': SAMPLES },
    samplesOf('a.sigmf.zip'),
    { real: VALUES, sampleRate: 1000 },
  ],
  ['KMZ', { 'doc.kml': KML }, async (bytes) => readProfile('a.kmz', bytes).motion, readProfile('a.kml', KML).motion],
];

describe.each([
  ['stored', 0],
  ['deflated', 6],
])('%s', (_, level) => {
  const zipOf = (members) => Buffer.from(zipSync(members, { level, mtime: 1e12 }));

  test.each(ARCHIVES)('%s that fails its checksum is refused', async (_, members, read, right) => {
    const bytes = zipOf(members);
    expect(await read(bytes)).toEqual(right);
    bytes[bytes.indexOf('PK\x01\x02') + 16] ^= 1;
    expect((await refusal(() => read(bytes))).message).toMatch(/is damaged/);
  });

  test.each(ARCHIVES)('%s with a wrong bit in any byte is refused, or reads right', async (_, members, read, right) => {
    const bytes = zipOf(members);
    // The KML is long, and its middle is all alike.
    const places = [...bytes.keys()].filter((at) => at < 400 || at > bytes.length - 400);
    for (const at of places) {
      const changed = Buffer.from(bytes);
      changed[at] ^= 1 << (at % 8);
      const outcome = await read(changed).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome, `byte ${at}`).toEqual(right);
    }
  });
});

test('a damaged header in an .npz does not leave another array to be taken for the signal', async () => {
  const array = npy('<f4', '(12,)', SAMPLES);
  const bytes = Buffer.from(zipSync({ 'x.npy': array, 'noise.npy': array }, { level: 0 }));
  bytes.write('<g4', bytes.indexOf('<f4'));
  expect((await refusal(() => readAll('a.npz', bytes, { sampleRate: 1 }))).message).toMatch(/"x" is damaged/);
});
