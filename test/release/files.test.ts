import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as formats from '../../src/formats/index.ts';
import { checkScenario } from '../../src/index.ts';
import { workspace } from '../support/command.js';
import { PARSERS } from './command-lines.js';
import { departures, digest } from './digest.js';
import { contentsOf, NOTES, writtenFiles } from './files.js';
import { RELEASES } from './recorded.js';

describe.each(RELEASES)('release $commit', async ({ folder, recorded }) => {
  const FILES = join(folder, 'files');
  const { signalExtensions, gridExtensions } = recorded('constants');
  const recordings = recorded('recordings');
  const written = await writtenFiles({ ...formats, signalExtensions, gridExtensions });

  test.each(Object.entries(recordings))('%s, written by the release, opens whole', async (name, contents) => {
    expect(departures(digest(await contentsOf(formats, join(FILES, name))), contents, 0)).toEqual([]);
  });

  // A container may gain a field, a chunk or a member. Bare samples have no room for one.
  test.each(readdirSync(FILES))('%s is still written with all that it held', async (name) => {
    const [now, released] = [written.get(name), readFileSync(join(FILES, name))];
    const parse = PARSERS[extname(name)];
    if (parse) expect(departures(digest(parse(now)), digest(parse(released)), 0)).toEqual([]);
    else if (/\.(wav|sigmf)$/.test(name)) {
      const contents = await contentsOf(formats, workspace({ [name]: now }).path(name));
      expect(departures(digest(contents), recordings[name], 0)).toEqual([]);
    } else expect(now).toEqual(released);
  });

  test("the scenario in the release's SigMF is still a scenario", () => {
    const scenario = JSON.parse(readFileSync(join(FILES, 'described.sigmf-meta'), 'utf8')).global[
      'wignerscope:scenario'
    ];
    expect(scenario.simulation.seed).toBe(1);
    expect(checkScenario(scenario)).toEqual(scenario);
  });
});

test("a release's notes keep their places and their words", async () => {
  const recording = await contentsOf(formats, join(RELEASES[1].folder, 'files/notes.sigmf-meta'));
  expect(formats.annotationBoxes(recording)).toMatchObject(NOTES);
});
