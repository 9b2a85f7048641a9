import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/command.js';

/** Each release's commit, the folder of its record, and a reader of that record's parts. */
export const RELEASES = ['c49e500', 'a2a90f8'].map((commit) => {
  const folder = join(ROOT, `test/fixtures/release-${commit}`);
  return { commit, folder, recorded: (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')) };
});
