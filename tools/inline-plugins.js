// Shaders, WebAssembly and worker code go into the bundle itself, so that users' bundlers need no configuration.
import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** Every file whose code has gone into a string, where the bundler no longer sees it. */
export const inlinedFiles = new Set();

const COMPILER_FILES = ['../tools/inline-plugins.js', '../node_modules/assemblyscript/package.json'];

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

function inline(query, toValue) {
  return {
    name: `inline-${query}`,
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(`?${query}`)) return null;
      const value = await toValue(id.slice(0, -query.length - 1), (file) => {
        this.addWatchFile(file);
        inlinedFiles.add(file);
      });
      return { code: `export default ${JSON.stringify(value)};`, moduleType: 'js' };
    },
  };
}

async function compileAssemblyScript(entry, sources, features) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = `-O3 --noAssert --runtime stub --enable ${features} --use abort= --outFile out.wasm`.split(' ');
  let binary;
  const { error, stderr } = await asc.main([basename(entry), ...flags], {
    // `@inline` on a function is not TypeScript, so the sources carry it in a comment.
    readFile: (name) => sources.get(join(name))?.replaceAll('// @inline', '@inline') ?? null,
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString('hex');
}

/** Kernels come from their own folder alone. They are kept, as the compiler takes seconds and each build wants them. */
async function kernelsOf(entry, watch, features) {
  const sources = new Map();
  for (const name of await readdir(dirname(entry), { recursive: true })) {
    if (!name.endsWith('.ts')) continue;
    watch(join(dirname(entry), name));
    sources.set(name, await readFile(join(dirname(entry), name), 'utf8'));
  }
  const tools = await Promise.all(COMPILER_FILES.map((file) => readFile(path(file), 'utf8')));
  const inputs = JSON.stringify([basename(entry), features, ...sources, ...tools]);
  const kept = path(`../.cache/kernels/${createHash('sha256').update(inputs).digest('hex')}`);
  return readFile(kept, 'utf8').catch(async () => {
    const text = await compileAssemblyScript(entry, sources, features);
    await mkdir(dirname(kept), { recursive: true });
    // Another build may be reading.
    await writeFile(`${kept}.${process.pid}`, text);
    await rename(`${kept}.${process.pid}`, kept);
    return text;
  });
}

async function bundleScript(entry, watch) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'worker' } },
  });
  for (const id of output[0].moduleIds) if (!id.startsWith('\0')) watch(id);
  return output[0].code;
}

/** So that no uniform's layout is copied by hand. */
async function reflectStruct(file, watch) {
  const { WgslReflect } = await import('wgsl_reflect/wgsl_reflect.module.js');
  watch(file);
  const [{ size, members }] = new WgslReflect(await readFile(file, 'utf8')).structs;
  if (members.some(({ offset }, word) => offset !== 4 * word))
    throw new Error(`${file} must have one word for each field.`);
  return {
    size: 16 * Math.ceil(size / 16),
    names: members.map(({ name }) => name),
    floats: members.filter(({ type }) => type.name === 'f32').map(({ name }) => name),
  };
}

/** Its lines and names stay, so that a compiler's message can be followed. */
export const withoutComments = (code) => code.replace(/^ +| *\/\/.*/gm, '');

async function shaderOf(file, watch) {
  watch(file);
  return { name: basename(file, '.wgsl'), code: withoutComments(await readFile(file, 'utf8')) };
}

export const inlinePlugins = () => [
  inline('code', shaderOf),
  inline('wasm', (entry, watch) => kernelsOf(entry, watch, 'simd')),
  inline('relaxed-wasm', (entry, watch) => kernelsOf(entry, watch, 'simd,relaxed-simd')),
  inline('script', bundleScript),
  inline('struct', reflectStruct),
];
