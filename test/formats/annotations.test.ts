import { gzipSync } from 'node:zlib';
import { createTar, parseTar } from 'nanotar';
import { describe, expect, test } from 'vitest';
import { annotationBoxes, encodeAnnotations, encodeSignal, openRecording } from '../../src/formats/index.js';
import { collect, numbers, readAll, refusal, riffChunk, SAVED_AS, sigmfMeta, source, wav } from './files.js';

const DATA = Buffer.alloc(2000, 7);
const span = (first, last) => ({ first, last });
const openPair = (meta, options) =>
  openRecording(source('a.sigmf-meta', meta), { sibling: async (name) => source(name, DATA), ...options });

async function save(recording, boxes, name = 'a.sigmf-meta') {
  const file = await encodeAnnotations(name, recording, boxes);
  const bytes = await collect(file.chunks);
  return { name: file.name, bytes, text: String(bytes) };
}

const META = `{
    "global": {
        "core:datatype": "ci8", "core:sample_rate": 1e3, "core:version": "1.0.0",
        "core:sha512": "${'0'.repeat(128)}", "lab:serial": 12345678901234567890123, "lab:note": "Zoë: [{\\""
    },
    "annotations": [
        {
            "core:sample_start": 100,
            "core:sample_count": 200,
            "core:freq_lower_edge": 915000100.0,
            "core:freq_upper_edge": 915000300.0,
            "core:label": "burst",
            "core:comment": "first",
            "lab:stamp": 1700000000123456789,
            "lab:fit": { "a": [1.0, 2] }
        },
        {"core:sample_start":600}
    ],
    "captures": [{ "core:sample_start": 0, "core:frequency": 915e6 }],
    "lab:more": null
}
`;

describe('of a SigMF pair', () => {
  test.each([META, META.replace(/"captures".*\n/, '').replaceAll('915000', '')])(
    'a rate and a centre that were given are saved, so the boxes open where they were (%#)',
    async (meta) => {
      const recording = await openPair(meta, { sampleRate: 4000, centerFrequency: 2e9 });
      const boxes = [...annotationBoxes(recording), { time: span(0.2, 0.25), across: span(1200, 1800), label: 'new' }];
      const again = await openPair((await save(recording, boxes)).text);
      expect([again.sampleRate, again.centerFrequency, again.annotations[0].lowFrequency]).toEqual([
        4000,
        2e9,
        2e9 + 100,
      ]);
      expect(annotationBoxes(again)).toMatchObject(boxes.map(({ time, across }) => ({ time, across })));
    },
  );

  test('boxes are in seconds and baseband hertz, whatever centre the user types', async () => {
    for (const centerFrequency of [undefined, 2e9]) {
      expect(annotationBoxes(await openPair(META, { centerFrequency }))).toEqual([
        { time: span(0.1, 0.3), across: span(100, 300), label: 'burst', comment: 'first', index: 0 },
        { time: span(0.6, 1), across: undefined, label: '', comment: '', index: 1 },
      ]);
    }
  });

  test('each capture has its own centre and end, and edges that count from the centre are known for that', async () => {
    const edges = (freq_lower_edge, freq_upper_edge) => ({ freq_lower_edge, freq_upper_edge });
    const captures = [0, 1].map((at) => ({ sample_start: 500 * at, frequency: 1e6 * (at + 1) }));
    const annotations = [
      { sample_start: 0, ...edges(-20, 30) },
      { sample_start: 700, ...edges(2e6 + 5, 2e6 + 9) },
    ];
    const recording = await openPair(sigmfMeta({}, captures, annotations));
    const boxes = annotationBoxes(recording);
    expect(boxes).toMatchObject([
      { time: span(0, 0.5), across: span(-20, 30) },
      { time: span(0.7, 2), across: span(5, 9) },
    ]);
    const { text } = await save(recording, [{ ...boxes[1], time: span(0.1, 0.2) }]);
    expect(JSON.parse(text).annotations[0]['core:freq_lower_edge']).toBe(1e6 + 5);
  });

  test.each(['UTF-8 with a byte-order mark', 'UTF-16', 'CRLF'])('saved as %s, only the edit changes', async (way) => {
    const recording = await openPair(SAVED_AS[way](META));
    const [burst, rest] = annotationBoxes(recording);
    const text = way === 'CRLF' ? META.replaceAll('\n', '\r\n') : META;
    expect(await save(recording, [rest, burst])).toMatchObject({ name: 'a.sigmf-meta', text });
    const label = '<b>"$&"</b>\n"core:offset": "5"';
    expect((await save(recording, [{ ...burst, label }, rest])).text).toBe(
      text.replace('"burst"', () => JSON.stringify(label)),
    );
  });

  test('boxes are moved, added and deleted, and come out in order with edges at radio frequency', async () => {
    const recording = await openPair(META);
    const moved = { ...annotationBoxes(recording)[0], time: span(0.5, 5), across: undefined, comment: '' };
    const { text } = await save(recording, [moved, { time: span(0.0504, 0.06), across: span(-40, -10), label: 'new' }]);
    expect(text).toContain('"lab:stamp": 1700000000123456789');
    expect(JSON.parse(text).annotations).toEqual([
      {
        'core:sample_start': 50,
        'core:sample_count': 10,
        'core:freq_lower_edge': 914_999_960,
        'core:freq_upper_edge': 914_999_990,
        'core:label': 'new',
      },
      {
        'core:sample_start': 500,
        'core:sample_count': 500,
        'core:label': 'burst',
        'lab:stamp': expect.any(Number),
        'lab:fit': { a: [1, 2] },
      },
    ]);
    expect(JSON.parse((await save(recording, [])).text).annotations).toEqual([]);
  });

  test('indices count from the offset, in all 64 bits, and leave out lost samples', async () => {
    const captures = [
      { sample_start: '1700000000000000001', global_index: 0 },
      { sample_start: '1700000000000000101', global_index: 150 },
    ];
    const meta = sigmfMeta({ offset: '1700000000000000001' }, captures).replace(/"(\d{19})"/g, '$1');
    const box = { time: span(0.09, 0.16), label: 'over the gap' };
    const { text } = await save(await openPair(meta), [box]);
    expect(text).toContain('"core:sample_start": 1700000000000000091,"core:sample_count": 20');
    expect(annotationBoxes(await openPair(text))).toMatchObject([box]);
  });

  test('annotations that are missing are added, and those that could not be read stay', async () => {
    const box = { time: span(0, 1), label: 'x' };
    const withList = (annotations) => JSON.stringify({ ...JSON.parse(sigmfMeta({})), annotations });
    const saved = async (annotations) => JSON.parse((await save(await openPair(withList(annotations)), [box])).text);
    for (const none of [undefined, null, []]) expect((await saved(none)).annotations).toHaveLength(1);
    const bad = { 'core:sample_start': 4, 'core:label': 5 };
    expect((await saved([bad])).annotations[1]).toEqual(bad);
    expect((await refusal(() => saved({ a: 1 }))).message).toMatch(/"annotations" is not a list/);
  });

  test('the order goes by each one’s own start, however that is written', async () => {
    const list = '[{"lab:of": {"core:sample_start": 1}, "core:sample_start": 6e2}]';
    const recording = await openPair(sigmfMeta({}).replace('"annotations":[]', `"annotations":${list}`));
    const { text } = await save(recording, [...annotationBoxes(recording), { time: span(0.05, 0.06), label: '' }]);
    expect(JSON.parse(text).annotations.map((fields) => fields['core:sample_start'])).toEqual([50, 600]);
  });

  test('a box that is no box is refused by name', async () => {
    const recording = await openPair(META);
    const fieldOf = async (box) => (await refusal(() => save(recording, [{ label: '', ...box }]))).field;
    expect(await fieldOf({ time: span(2, 1) })).toBe('boxes[0].time');
    expect(await fieldOf({ time: span(0, 1), across: span(0, Number.NaN) })).toBe('boxes[0].across');
    expect(await fieldOf({ time: span(0, 1), label: 4 })).toBe('boxes[0].label');
  });

  test('a new centre frequency takes the edges with it', async () => {
    const recording = await openPair(META, { centerFrequency: 2e9 });
    const [data, meta] = encodeSignal('b.sigmf-meta', recording, { sigmf: recording.sigmf });
    await collect(data.chunks);
    expect(JSON.parse(await collect(meta.chunks)).annotations[0]['core:freq_upper_edge']).toBe(2e9 + 300);
  });
});

test.each(['a.sigmf', 'a.sigmf.gz'])('the archive %s keeps its other files', async (name) => {
  const files = { 'a/a.sigmf-meta': META, 'a/a.sigmf-data': DATA, 'a/README': 'read me' };
  const tar = createTar(Object.entries(files).map(([name, data]) => ({ name, data: Buffer.from(data) })));
  const recording = await openRecording(source(name, name.endsWith('gz') ? gzipSync(tar) : tar));
  const [burst, rest] = annotationBoxes(recording);
  const saved = await save(recording, [{ ...burst, comment: 'second' }, rest], name);
  expect(saved.name).toBe('a.sigmf');
  const members = parseTar(new Uint8Array(saved.bytes)).map(({ name, text }) => [name, text]);
  const meta = META.replace('"first"', '"second"');
  expect(Object.fromEntries(members)).toEqual({ ...files, 'a/a.sigmf-meta': meta, 'a/a.sigmf-data': String(DATA) });
});

describe('of other formats', () => {
  const samples = numbers('i', 2, [100, -200, 300, -400, 500, -600, 700, -800, 900, -1000, 1100, -1200]);
  const tagged = Buffer.concat([wav(samples, { tracks: 2 }), riffChunk('LIST', Buffer.from('INFOtail'))]);

  test.each([
    ['x.cs16', Buffer.concat([samples, Buffer.alloc(1)]), { sampleRate: 8000, centerFrequency: 1e8 }, 'x.sigmf-meta'],
    ['x.sigmf-data', samples, { sampleRate: 8000, datatype: 'ri16_be' }, 'x.sigmf-meta'],
    ['x.wav', tagged, {}, 'x.sigmf-meta'],
    ['x.wav', tagged, { iq: true }, 'x.sigmf-meta'],
    ['x.wav', wav(samples, { bytes: 3 }), {}, 'x.sigmf'],
    ['x.csv', 'time,value\n2,0.5\n2.000125,1\n2.00025,3\n2.000375,4\n', {}, 'x.sigmf'],
  ])('%s keeps them in a file that opens as the same samples (case %#)', async (name, bytes, options, kept) => {
    const before = await readAll(name, bytes, options);
    const at = (sample) => expect.closeTo(((before.start ?? 0) + sample) / 8000, 9);
    const seconds = (sample) => ((before.start ?? 0) + sample) / before.sampleRate;
    const box = { time: span(seconds(1), seconds(3)), across: span(10, 20), label: 'é<', comment: 'more' };
    const saved = await save(before, [box], name);
    expect(saved.name).toBe(kept);
    const after = await readAll(kept, saved.bytes, {}, { [name]: bytes });
    for (const field of ['real', 'imag', 'sampleRate', 'centerFrequency']) expect(after[field]).toEqual(before[field]);
    expect(after.annotations[0].lowFrequency).toBe((options.centerFrequency ?? 0) + 10);
    expect(annotationBoxes(after)).toEqual([{ ...box, time: span(at(1), at(3)), index: 0 }]);
  });
});
