// Builds the named parts into dist/, or all of them: node tools/build.js [lib] [cli] [page] [types]
import { build } from 'vite';
import { buildTypes } from './build-types.js';

const named = process.argv.slice(2);
for (const part of named.length > 0 ? named : ['lib', 'cli', 'page', 'types']) {
  if (part === 'types') buildTypes();
  else await build({ mode: part === 'page' ? 'production' : part, logLevel: 'warn' });
  console.error(`built dist/${part}`);
}
