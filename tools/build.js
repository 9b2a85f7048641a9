// Builds the named parts into dist/, or all of them: node tools/build.js [lib] [cli] [types] [page] [manual] [python]
import { chmodSync } from 'node:fs';
import { build } from 'vite';
import { buildTypes } from './build-types.js';
import { copyCommand } from './python/javascript.js';
import { buildManual } from './site/manual.js';

const bundle = (mode) => () => build({ mode, logLevel: 'warn' });

/** A global install links to this very file, and npm sets its run bit only as it installs. */
async function buildCommand() {
  await bundle('cli')();
  chmodSync('dist/cli/wignerscope.js', 0o755);
}

/** The manual reads the types, and goes into the page's folder. */
const PARTS = {
  lib: bundle('lib'),
  cli: buildCommand,
  types: buildTypes,
  page: bundle('production'),
  manual: buildManual,
};

/** Only when it is named, since the npm package has no use for it. */
async function python() {
  await buildCommand();
  copyCommand();
  await bundle('notebook')();
}

const named = process.argv.slice(2);
for (const part of named.length > 0 ? named : Object.keys(PARTS)) {
  await { ...PARTS, python }[part]();
  console.error(`built ${part}`);
}
