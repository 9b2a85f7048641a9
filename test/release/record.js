// Records what a release offers: node test/release/record.js BUILT-CHECKOUT FOLDER
// A record is made once, from the release itself, and never from later code.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { makeFolder, removeFolder } from '../support/command.js';
import { BAD_CALLS, ENGINE_CALLS, FUNCTION_CALLS, failureOf } from './calls.js';
import { COMMAND_LINES, flagsOf, outputOf } from './command-lines.js';
import { digest } from './digest.js';
import { contentsOf, writtenFiles } from './files.js';

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path));
if (!folder) throw new Error('Give a built checkout, and a new folder for its record.');
mkdirSync(folder);
mkdirSync(join(folder, 'files'));

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
const command = join(checkout, manifest.bin.wignerscope);
const load = (entry) => import(pathToFileURL(join(checkout, manifest.exports[entry].default)));
const [library, formats] = [{ ...(await load('.')), ...(await load('./auto')) }, await load('./formats')];

/** One line for each entry. */
async function save(name, keys, recordOf) {
  const lines = [];
  for (const key of keys) lines.push(`${JSON.stringify(key)}: ${JSON.stringify(await recordOf(key))}`);
  writeFileSync(join(folder, `${name}.json`), `{\n${lines.join(',\n')}\n}\n`);
}

cpSync(join(checkout, 'dist/types'), join(folder, 'types'), { recursive: true });
await save('exports', ['.', './view', './formats', './auto'], async (entry) => {
  const declarations = manifest.exports[entry].types;
  const lists = readFileSync(join(checkout, declarations), 'utf8').match(/(?<=\{)[^}]*/g);
  const values = Object.keys(await load(entry));
  const names = lists.join().match(/\b(?!type\b)\w+/g);
  return { declarations: declarations.replace('dist/', ''), values, types: names.filter((n) => !values.includes(n)) };
});

const { limits, errorBounds, signalExtensions, gridExtensions } = { ...library, ...formats };
const constants = { limits, errorBounds, signalExtensions, gridExtensions };
await save('constants', Object.keys(constants), (name) => constants[name]);

const engine = await library.createEngine({ backend: 'reference' });
await save('engine', Object.keys(ENGINE_CALLS), async (name) => digest(await ENGINE_CALLS[name](engine)));
await save('functions', Object.keys(FUNCTION_CALLS), async (name) =>
  digest(await FUNCTION_CALLS[name]({ ...library, ...formats, engine })),
);
await save('errors', Object.keys(BAD_CALLS), (name) => failureOf(BAD_CALLS[name], { ...library, ...formats, engine }));

const flags = await flagsOf(command);
await save('flags', Object.keys(flags), (name) => flags[name]);
const scratch = makeFolder();
await save('command-lines', COMMAND_LINES, async (line) => digest(await outputOf(command, line, scratch)));
removeFolder(scratch);

const files = await writtenFiles(formats);
for (const [name, bytes] of files) writeFileSync(join(folder, 'files', name), bytes);
const recordings = [...files.keys()].filter((name) => !name.startsWith('grid'));
await save('recordings', recordings, async (name) => digest(await contentsOf(formats, join(folder, 'files', name))));
