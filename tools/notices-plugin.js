// Vite's own list of licences misses inlined code, copied files, and packages whose licence stands in their README.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inlinedFiles } from './inline-plugins.js';

const installed = (path) => fileURLToPath(new URL(`../node_modules/${path}`, import.meta.url));
const packageFolderOf = (file) => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/'))?.[0];

const MIT = 'wasm-audio-decoders';
/** What packages leave out: their own licence, or that of the C compiled into them. The texts are in tools/licences. */
const SUPPLIED = {
  '@wasm-audio-decoders/common': ['It holds puff, from zlib.', MIT, 'puff'],
  '@wasm-audio-decoders/ogg-vorbis': ['It holds libogg and libvorbis, source at https://xiph.org.', MIT, 'xiph'],
  'opus-decoder': ['It holds libopus, source at https://opus-codec.org.', MIT, 'libopus'],
  'mpg123-decoder': [
    'It holds libmpg123, copyright the mpg123 project, under the LGPL 2.1, source at https://www.mpg123.de.\n' +
      'To use another version, install it in a clone of wignerscope and run npm run build.',
    MIT,
    'LGPL-2.1',
  ],
  'codec-parser': [
    'Copyright Ethan Halsall. The LGPL 3 above adds to the GPL 3 below.\n' +
      'To use another version, install it in a clone of wignerscope and run npm run build.',
    'GPL-3',
  ],
};

function suppliedText(name) {
  const [note, ...files] = SUPPLIED[name] ?? [];
  return [
    note,
    ...files.map((file) => readFileSync(new URL(`licences/${file}.txt`, import.meta.url), 'utf8').trimEnd()),
  ];
}

function licenceTextIn(folder) {
  const texts = (pattern) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map(({ name }) => readFileSync(join(folder, name), 'utf8').trim());
  const own = texts(/^(licen[cs]e|copying|notice)/i);
  if (own.length > 0) return own.join('\n\n');
  return /^#+ licen[cs]e\s+([\s\S]*)/im.exec(texts(/^readme/i).join('\n'))?.[1] ?? '';
}

/** Packages that share one text share one section. */
function noticesFor(folders) {
  const sections = new Map();
  for (const folder of [...folders].sort()) {
    const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const source = repository ? `, source at ${repository.url ?? repository}` : '';
    const given = [licenceTextIn(folder), ...suppliedText(name)].filter(Boolean).join('\n\n');
    const text = given || `The terms are at https://spdx.org/licenses/${license}.html`;
    sections.set(text, `${sections.get(text) ?? ''}- ${name} ${version} (${license})${source}\n`);
  }
  const body = [...sections].map(([text, packages]) => `${packages}\n\`\`\`\`\n${text}\n\`\`\`\`\n`);
  return ['# Third-party software in this folder\n', ...body].join('\n');
}

/** Writes THIRD-PARTY-LICENSES.md beside a build, with the files of `copied`: { name: path in node_modules }. */
export function noticesPlugin(copied) {
  return {
    name: 'notices',
    generateBundle(_options, bundle) {
      const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source });
      for (const [name, path] of Object.entries(copied)) emit(name, readFileSync(installed(path)));

      const modules = Object.values(bundle).flatMap((output) => output.moduleIds ?? []);
      const files = [...modules, ...inlinedFiles, ...Object.values(copied).map(installed)];
      // The compiler puts parts of its standard library into each kernel.
      if (modules.some((id) => id.endsWith('?wasm'))) files.push(installed('assemblyscript'));
      // gpu.js's browser build has these two inside it.
      if (modules.some((id) => id.includes('/gpu.js/dist/'))) files.push(installed('acorn'), installed('gpu-mock.js'));
      const folders = files.filter((file) => !file.startsWith('\0')).map(packageFolderOf);
      emit('THIRD-PARTY-LICENSES.md', noticesFor(new Set(folders.filter(Boolean))));
    },
  };
}
