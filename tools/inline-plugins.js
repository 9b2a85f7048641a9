// WebAssembly and worker code go into the bundle as strings, so that users' bundlers need no configuration.
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { build } from 'vite';

/** Every file whose code has gone into a string, where the bundler no longer sees it. */
export const inlinedFiles = new Set();

function inline(query, toText) {
  return {
    name: `inline-${query}`,
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(`?${query}`)) return null;
      const text = await toText(id.slice(0, -query.length - 1), (file) => {
        this.addWatchFile(file);
        inlinedFiles.add(file);
      });
      return { code: `export default ${JSON.stringify(text)};`, moduleType: 'js' };
    },
  };
}

async function compileAssemblyScript(entry, watch) {
  const { default: asc } = await import('assemblyscript/asc');
  const flags = '-O3 --noAssert --runtime stub --enable simd --use abort= --outFile out.wasm'.split(' ');
  let binary;
  const { error, stderr } = await asc.main([basename(entry), ...flags], {
    async readFile(name) {
      const file = join(dirname(entry), name);
      const text = await readFile(file, 'utf8').catch(() => null);
      if (text === null) return null;
      watch(file);
      // `@inline` on a function is not TypeScript, so the sources carry it in a comment.
      return text.replaceAll('// @inline', '@inline');
    },
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  return Buffer.from(binary).toString('base64');
}

async function bundleScript(entry, watch) {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'warn',
    build: { write: false, lib: { entry, formats: ['iife'], name: 'script' } },
  });
  for (const id of output[0].moduleIds) if (!id.startsWith('\0')) watch(id);
  return output[0].code;
}

export const inlinePlugins = () => [inline('wasm', compileAssemblyScript), inline('script', bundleScript)];
