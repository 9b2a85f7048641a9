import { fork } from 'node:child_process';
import { BACKEND_NAMES, BACKENDS } from '../../backends/index.js';
import { BackendError, InputError } from '../../core/errors.js';
import type { Run } from '../../index.js';
import { flag, given, namesIn, type ValuesOf } from '../flags/flag.js';
import { oneOf, positive } from '../flags/parsers.js';
import { JSON_OUTPUT, LAGS, MODEL_BAND, RUN, SCENARIO, WINDOW } from '../flags/tables.js';
import { withProgress } from '../output/progress.js';
import { formatTable } from '../output/text.js';
import { packagePath } from '../package-files.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, gridRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';
import type { Reply, Request, Verdict } from './verify-process.js';

/** `cpu` comes first, since it is always there. */
const CHECKED = ['cpu', 'gpu'].flatMap((kind) => BACKEND_NAMES.filter((name) => BACKENDS[name].kind === kind));

/** In characters. */
const LAST_WORDS = 1000;

const VERIFY = {
  backend: flag('name', oneOf([...CHECKED, 'auto']), 'check only this backend, and fail if it is missing'),
  tolerance: flag('error', positive('number'), 'your own error bound'),
  ...JSON_OUTPUT,
};
const OWN_JOB = { Scenario: SCENARIO, ...CHANNEL_GROUPS, Grid: { ...RUN, ...LAGS, ...MODEL_BAND, ...WINDOW } };

type Flags = ChannelFlags & GridFlags & ValuesOf<typeof SCENARIO & typeof VERIFY>;

function ownJobOf(flags: Flags): Run | undefined {
  const isGiven = Object.keys(given(flags, Object.values(OWN_JOB).flatMap(namesIn))).length > 0;
  return isGiven ? gridRunOf(flags, loadScenario(flags)) : undefined;
}

/** What the driver prints is shown only if the process dies without a verdict. */
function verdictOn(request: Request, onProgress: (fraction: number) => void): Promise<Verdict> {
  const child = fork(packagePath('dist/cli/verify-process.js'), {
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    serialization: 'advanced',
  });
  let printed = '';
  child.stderr?.on('data', (chunk) => {
    printed = (printed + chunk).slice(-LAST_WORDS);
  });
  return new Promise<Verdict>((resolve, reject) => {
    // A request that cannot be sent means that the process has died, which `close` reports.
    child.on('error', reject).send(request, () => {});
    child.on('message', (reply: Reply) => {
      if ('progress' in reply) onProgress(reply.progress);
      else if ('verdict' in reply) resolve(reply.verdict);
      else reject(new InputError(reply.badInput));
    });
    child.on('close', (code, signal) => {
      reject(new BackendError(`The check of ${request.backend} died of ${signal ?? `exit code ${code}`}. ${printed}`));
    });
  }).finally(() => child.kill());
}

function describeVerdict(verdict: Verdict): string {
  if (!verdict.available) return formatTable([[`${verdict.backend} is not available: ${verdict.reason}`]]);
  const lines = verdict.checks.map(({ name, error, bound, passed, failure }) => [
    '',
    passed ? 'ok' : 'FAILED',
    name,
    failure ?? `error ${error.toExponential(1)}, bound ${bound.toExponential()}`,
  ]);
  return `${verdict.backend}: ${verdict.description}\n${formatTable(lines)}`;
}

async function run(flags: Flags): Promise<void> {
  const job = { ownJob: ownJobOf(flags), tolerance: flags.tolerance };
  const backends: Verdict[] = [];
  for (const backend of flags.backend ? [flags.backend] : CHECKED) {
    const verdict = await withProgress(backend, {}, (onProgress) => verdictOn({ backend, ...job }, onProgress));
    if (!flags.json) console.log(describeVerdict(verdict));
    backends.push(verdict);
  }
  const checked = backends.filter((verdict) => verdict.available);
  const failed = checked.filter((verdict) => !verdict.passed).map((verdict) => verdict.backend);
  if (flags.json) console.log(JSON.stringify({ passed: checked.length > 0 && failed.length === 0, backends }, null, 2));
  if (checked.length === 0) throw new BackendError('No backend was available to check.');
  if (failed.length > 0) throw new BackendError(`Past a bound: ${failed.join(', ')}.`);
}

export const verify: CommandSpec = {
  name: 'verify',
  summary: 'check each available backend against reference, on a standard set of jobs or on yours',
  groups: { General: VERIFY, ...OWN_JOB },
  examples: ['verify', 'verify --backend cpu --speed 350km/h --bins 8192 --rows 16 --json'],
  run,
};
