import { existsSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../core/errors.js';
import { listOf } from '../formats/messages.js';
import type { CommandSpec } from './commands/command.js';
import { addFlags, flagOf, namesIn } from './flags/flag.js';
import { packagePath } from './package-files.js';

const modelGrids = (): Promise<typeof import('./commands/model-grids.js')> => import('./commands/model-grids.js');
const tapGrids = (): Promise<typeof import('./commands/tap-grids.js')> => import('./commands/tap-grids.js');

/** In the order of the help. Each is loaded only when it is wanted, since loading is most of a short run. */
const COMMANDS: Record<string, () => Promise<CommandSpec>> = {
  serve: async () => (await import('./commands/serve.js')).serve,
  spectrum: async () => (await modelGrids()).spectrum,
  autocorrelation: async () => (await modelGrids()).autocorrelation,
  moments: async () => (await import('./commands/moments.js')).moments,
  plan: async () => (await import('./commands/plan.js')).plan,
  simulate: async () => (await import('./commands/simulate.js')).simulate,
  ensemble: async () => (await modelGrids()).ensemble,
  taps: async () => (await tapGrids()).taps,
  response: async () => (await tapGrids()).response,
  statistics: async () => (await import('./commands/statistics.js')).statistics,
  prediction: async () => (await import('./commands/prediction.js')).prediction,
  analyze: async () => (await import('./commands/analyze.js')).analyze,
  psd: async () => (await import('./commands/psd.js')).psd,
  ambiguity: async () => (await import('./commands/ambiguity.js')).ambiguity,
  estimate: async () => (await import('./commands/estimate.js')).estimate,
  extract: async () => (await import('./commands/extract.js')).extract,
  convert: async () => (await import('./commands/convert.js')).convert,
  rpc: async () => (await import('./commands/rpc.js')).rpc,
  verify: async () => (await import('./commands/verify.js')).verify,
};
const NAMES = Object.keys(COMMANDS);

export const loadCommands = (names = NAMES): Promise<CommandSpec[]> =>
  Promise.all(names.map((name) => COMMANDS[name]()));

const PROGRAM_FLAGS = ['-h', '--help', '-V', '--version'];
const FILE_FLAGS = {
  input: 'to send it through the channel',
  reference: 'to compare with it',
  regions: 'to take the regions from it',
  profile: 'to take the speed from it',
  out: 'to write to it',
};
const FREQUENCY = /^[-+−]?[\d.]+(e[-+]?\d+)?\s*[kmg]?(hz)?$/i;

/** Why a word that no flag takes may have been typed. */
function hintFor(stray: string, takesFile: boolean, groups: CommandSpec['groups']): string {
  if (stray.endsWith('.json')) return 'A scenario follows --scenario.';
  const isFile = existsSync(stray) || /\.[a-z][\w-]*$/i.test(stray);
  if (!isFile) return 'Write units with no space, as in 120km/h.';
  const taken = Object.values(groups).flatMap(namesIn);
  const uses = Object.entries(FILE_FLAGS).flatMap(([name, use]) =>
    taken.includes(name) ? `${flagOf(name)} ${use}` : [],
  );
  const advice = uses.length > 0 ? `Put it after ${listOf(uses)}.` : '';
  return `${takesFile ? 'It reads one recording at a time. ' : ''}${advice}`.trim() || 'It takes no file.';
}

function addCommand(program: Command, spec: CommandSpec): void {
  const { name, summary, file, isFileOptional, groups, examples, run } = spec;
  const command = program.command(name).description(summary).allowExcessArguments();
  if (file) command.argument(isFileOptional ? '[file]' : '<file>', `${file}; - is standard input`);
  addFlags(command, groups);
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  wignerscope ${example}`).join('\n')}`);
  command.action(() => {
    const stray = command.args[file ? 1 : 0];
    if (stray === undefined) return run(command.opts(), command.args[0]);
    const hint = hintFor(stray, file !== undefined, groups);
    throw new InputError(`${name} does not expect ${JSON.stringify(stray)}. ${hint}`);
  });
}

/** Commander's own default command would take a misspelt command for an argument of `serve`. */
function withDefaultCommand(words: string[]): string[] {
  const [first = '--'] = words;
  if (!first.startsWith('-') || PROGRAM_FLAGS.includes(first)) return words;
  const late = NAMES.find((name) => words.includes(name));
  if (late) throw new InputError(`The command comes before its flags: wignerscope ${late} ${first} ...`);
  return ['serve', ...words];
}

/** Lets `--band -200 200` mean `--band -200,200`. */
function withBandJoined(words: string[]): string[] {
  const low = words.lastIndexOf('--band') + 1;
  const ends = words.slice(low, low + 2);
  if (low === 0 || ends.length < 2 || !ends.every((end) => FREQUENCY.test(end))) return words;
  return words.toSpliced(low, 2, ends.join(','));
}

/** Every failure is thrown, commander's own included, and nothing is printed of it. */
export async function runProgram(words: string[]): Promise<void> {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new Command('wignerscope')
    .description(`${description}.`)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', '\nValues take units: 2.4GHz, 120km/h, 0.5ms, 30deg. See wignerscope COMMAND --help.');
  // Commander would answer `help` on a misspelt command with all of the help, and no word of the misspelling.
  const isMisspelt = words[0] === 'help' && words.length > 1 && !NAMES.includes(words[1]);
  const asked = withDefaultCommand(isMisspelt ? words.slice(1) : words);
  for (const spec of await loadCommands(NAMES.includes(asked[0]) ? [asked[0]] : NAMES)) addCommand(program, spec);
  await program.parseAsync(withBandJoined(asked), { from: 'user' });
}
