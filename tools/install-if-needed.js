// Lets `npm start`, `npm test` and `npm pack` run straight from a bare clone.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

const isMissing = ([folder, { version, optional }]) =>
  folder !== '' && !optional && readJson(`${folder}/package.json`)?.version !== version;

if (Object.entries(readJson('package-lock.json').packages).some(isMissing)) {
  // No dependency needs its install script, and our own `prepare` would come back here. The last two flags undo those
  // of a calling npm, and standard output is left to that npm's report.
  execSync('npm ci --include=dev --ignore-scripts --no-global --no-dry-run', { stdio: ['inherit', 2, 2] });
}
