import { expect, test } from 'vitest';
import { loadCommands } from '../../src/cli/program.js';
import { workspace } from '../support/command.js';
import { commandsIn, snippetsIn } from '../support/package.js';

const COMMANDS = await loadCommands();

test.each(['README.md', 'docs/command.md', 'docs/channels.md', 'docs/tutorial.md', 'docs/figures.md'])(
  'the commands in %s run as written',
  (page) => {
    const folder = workspace();
    expect(commandsIn(page).length).toBeGreaterThan(3);
    for (const line of commandsIn(page)) expect(folder.succeed(line).stdout, line).not.toBe('');
  },
);

test.each(['docs/model.md', 'docs/statistics.md', 'docs/prediction.md', 'docs/antennas.md', 'docs/extracting.md'])(
  'the commands in %s run with no warning',
  (page) => {
    const folder = workspace();
    expect(commandsIn(page).length).toBeGreaterThan(0);
    for (const line of commandsIn(page)) expect(folder.succeed(line).stderr, line).toBe('');
  },
);

test.each(['docs/recordings.md', 'docs/estimating.md', 'docs/drives.md'])(
  'the commands in %s run on the files that the page makes',
  (page) => {
    const folder = workspace({ 'drive.csv': snippetsIn('docs/drives.md', 'csv')[0] });
    expect(commandsIn(page).length).toBeGreaterThan(1);
    for (const line of commandsIn(page)) expect(folder.succeed(line).stderr, line).toBe('');
  },
);

test('the examples in the help run as written', () => {
  const folder = workspace();
  const finite = COMMANDS.filter(({ name }) => !['serve', 'rpc'].includes(name));
  for (const line of finite.flatMap(({ examples }) => examples)) expect(folder.succeed(line).stdout, line).not.toBe('');
});

test("the manual's scenario runs", () => {
  const folder = workspace({ 'scenario.json': snippetsIn('docs/command.md', 'json')[0] });
  expect(folder.succeed('simulate --scenario scenario.json').stdout).toMatch(/8,000 samples/);
});
