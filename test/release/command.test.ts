import { describe, expect, test } from 'vitest';
import { COMMAND, workspace } from '../support/command.js';
import { flagsOf, outputOf } from './command-lines.js';
import { departures, digest } from './digest.js';
import { RELEASES } from './recorded.js';

// Releases share most of their lines, and each run takes a process.
const outputs = {};
let flags: ReturnType<typeof flagsOf>;

describe.each(RELEASES)('release $commit', ({ recorded }) => {
  test('every released command has every released flag, under each of its names', async () => {
    flags ??= flagsOf(COMMAND);
    expect(await flags).toMatchObject(recorded('flags'));
  });

  // The tolerance is the widest bound of the cpu backend.
  test.each(Object.entries(recorded('command-lines')))('%s gives what it gave', async (line, output) => {
    outputs[line] ??= digest(await outputOf(COMMAND, line, workspace().cwd));
    expect(departures(outputs[line], output, 2e-5)).toEqual([]);
  });
});
