import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { publint } from 'publint';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import {
  exec,
  newProject,
  packBuild,
  promisedOutput,
  runMainJob,
  scratchFolder,
  snippetsIn,
  USER_ENV,
} from '../support/package.js';

const scratch = scratchFolder();
const project = join(scratch, 'project');
const installed = (path) => join(project, 'node_modules', path);
let tarball: string;

beforeAll(() => {
  tarball = packBuild(scratch);
  newProject(project, '--offline', tarball);
});

test("the README's command and library snippet run from the installed tarball", () => {
  const { printed, promised, figure } = runMainJob(project);
  expect(printed).toBe(promised);
  expect(PNG.sync.read(figure).width).toBe(1800);
});

test.each(['library', 'channels', 'extracting'].flatMap((page) => snippetsIn(`docs/${page}.md`, 'js')))(
  'library snippet %# prints what it promises',
  (snippet) => {
    writeFileSync(join(project, 'snippet.js'), snippet);
    expect(exec(project, process.execPath, 'snippet.js')).toBe(promisedOutput(snippet));
  },
);

test.each([
  ['audio/fast.flac', 600],
  ['audio/two.mp3', 4000],
  ['audio/two.ogg', 4000],
  ['audio/two.opus', 12_000],
  ['arrays/struct.mat', 12],
])('the installed library and command load the reader of %s', (path, length) => {
  const file = join(ROOT, 'test/fixtures', path);
  const script = `import { readFileSync } from 'node:fs';
    import { blobSource, openRecording } from 'wignerscope/formats';
    console.log((await openRecording(blobSource(new File([readFileSync(process.argv[1])], 'a')))).length);`;
  expect(Number(exec(project, process.execPath, '--input-type=module', '-e', script, file))).toBe(length);
  const table = exec(project, installed('.bin/wignerscope'), 'convert', file, '--out', '-', '--format', 'csv');
  expect(table.match(/^[^#\n]/gm)).toHaveLength(length);
});

test('the install is one package of at most 25 MB', () => {
  const files = readdirSync(installed(''), { recursive: true });
  expect(readdirSync(installed('')).filter((name) => !name.startsWith('.'))).toEqual(['wignerscope']);
  expect(files.reduce((bytes, file) => bytes + statSync(installed(file)).size, 0)).toBeLessThan(25e6);
});

test('publint has nothing to say', async () => {
  const { messages } = await publint({ pack: { tarball: Uint8Array.from(readFileSync(tarball)).buffer } });
  expect(messages).toEqual([]);
});

const TYPED_USE = `
import { type Channel, createEngine, type Spectrum } from 'wignerscope';
import { chooseAnalysis } from 'wignerscope/auto';
import { encodeGrid, figureSvg } from 'wignerscope/formats';
import { HeatMap, Surface } from 'wignerscope/view';

const engine = await createEngine({ backend: 'cpu' });
const channel: Channel = { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20 } };
const spectrum: Spectrum = await engine.spectrum(channel, { rows: 4 });
new Surface(document.body).show(spectrum);
new HeatMap(document.body).configure({ measurement: undefined, power: undefined, viewport: undefined });
await chooseAnalysis(engine, { sampleRate: 1, real: new Float32Array(9) }, { viewport: undefined });
export const outputs: [string, AsyncIterable<Uint8Array>] = [figureSvg(spectrum), encodeGrid('npz', spectrum)];
// @ts-expect-error: this line would pass if the types had decayed to any.
await engine.spectrum(channel, { bins: 'many' });
`;

test.each(['nodenext', 'bundler'])('the types resolve under %s, with library checks on', (moduleResolution) => {
  const module = moduleResolution === 'bundler' ? 'esnext' : 'nodenext';
  const compilerOptions = {
    module,
    moduleResolution,
    target: 'es2022',
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    skipLibCheck: false,
  };
  writeFileSync(join(project, 'typed.ts'), TYPED_USE);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['typed.ts'] }));
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), { cwd: project, encoding: 'utf8' });
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});

test('every entry loads in Node with no optional peer', () => {
  const script = `for (const entry of ['', '/view', '/formats']) console.log(Object.keys(await import('wignerscope' + entry)))`;
  expect(exec(project, process.execPath, '--input-type=module', '-e', script)).toMatch(
    /createEngine.*Surface.*figureSvg/s,
  );
});

test('Node reports an uncaught error of the library without a page of minified code', () => {
  const script = `await (await (await import('wignerscope')).createEngine({ backend: 'cpu' })).spectrum({})`;
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: project,
    encoding: 'utf8',
  });
  expect(stderr).toMatch(/InputError.*carrierFrequency is missing/);
  expect(Math.max(...stderr.split('\n').map((line) => line.length))).toBeLessThan(400);
});

test('the command says how to get the missing webgpu package', () => {
  const options = { cwd: project, env: USER_ENV, encoding: 'utf8' };
  const { status, stderr } = spawnSync(installed('.bin/wignerscope'), ['spectrum', '--backend', 'webgpu'], options);
  expect(stderr).toMatch(/^error: .*npm install webgpu.*\n$/);
  expect(status).toBe(1);
});

test.each([
  ['lib', ['assemblyscript', 'fflate']],
  ['cli', ['commander', '@resvg/resvg-wasm', 'MPL-2.0', 'dejavu-fonts-ttf', 'Bitstream']],
  ['page', ['three', 'lil-gui', 'gpu.js', 'acorn']],
])('dist/%s carries the licences of what is bundled into it', (part, names) => {
  const notices = readFileSync(installed(`wignerscope/dist/${part}/THIRD-PARTY-LICENSES.md`), 'utf8');
  const decoders = ['Xiph.org Foundation', 'Jean-Marc Valin', 'libmpg123', 'Version 2.1, February 1999', 'GNU GENERAL'];
  expect([...names, ...decoders].filter((name) => !notices.includes(name))).toEqual([]);
});

test.each(['lib', 'cli', 'page/assets'])('in dist/%s each LGPL library is a file with none of our code', (part) => {
  const folder = installed(`wignerscope/dist/${part}`);
  const holding = (text) =>
    readdirSync(folder).filter((name) => name.endsWith('.js') && readFileSync(join(folder, name)).includes(text));
  expect(holding('Unsupported Codec')).toEqual([expect.stringMatching(/^codec-parser-/)]);
  expect(holding('mpeg_frame_decoder_create')).toEqual([expect.stringMatching(/^mpg123-decoder-/)]);
  expect([...holding('holds no MP3 frame'), ...holding('InputError')].join()).not.toMatch(/codec-parser|mpg123/);
});
