// These pages' pictures are what their own commands draw.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const PAGES = ['docs/tutorial.md', 'docs/figures.md', 'docs/statistics.md', 'docs/prediction.md'];
const COMMAND = resolve('dist/cli/wignerscope.js');

for (const page of process.argv.length > 2 ? process.argv.slice(2) : PAGES) {
  const text = readFileSync(page, 'utf8');
  const cwd = mkdtempSync(join(tmpdir(), 'wignerscope-'));
  for (const [, block] of text.matchAll(/^```sh\n(.*?)^```/gms)) {
    for (const [, line] of block.replace(/\\\n */g, '').matchAll(/^wignerscope (.*)$/gm))
      execFileSync(process.execPath, [COMMAND, ...line.split(' ')], { cwd, stdio: 'inherit' });
  }
  for (const name of readdirSync(cwd).filter((file) => text.includes(`(figures/${file})`)))
    cpSync(join(cwd, name), `docs/figures/${name}`);
  rmSync(cwd, { recursive: true });
}
