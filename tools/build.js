// Builds the named parts into dist/, or all of them: node tools/build.js [lib] [cli] [page] [types]
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'vite';

const named = process.argv.slice(2);
for (const part of named.length > 0 ? named : ['lib', 'cli', 'page', 'types']) {
  if (part === 'types') {
    rmSync('dist/types', { recursive: true, force: true });
    execSync('npx tsc -p tools/tsconfig.types.json', { stdio: 'inherit' });
  } else {
    await build({ mode: part === 'page' ? 'production' : part, logLevel: 'warn' });
  }
  console.error(`built dist/${part}`);
}
