// Lets `npm start` and `npm test` run straight from a bare clone.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  // Nothing here needs an install script, and gpu.js's would spend minutes compiling a native OpenGL addon.
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
