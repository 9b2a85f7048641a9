// The command's flags, and runs whose output is on record. Add to them, and never change one.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { parseNpy } from '../support/command.js';

const run = async (command, line, cwd) =>
  (await promisify(execFile)(process.execPath, [command, ...line.split(' ')], { cwd })).stdout;

/** Each spelling in the help, and whether a value follows it. */
function flagsIn(help) {
  const lines = [...help.matchAll(/^ {2}(-[-\w]+(?:, -[-\w]+)*)( <)?/gm)];
  return Object.fromEntries(lines.flatMap(([, names, value]) => names.split(', ').map((name) => [name, !!value])));
}

export async function flagsOf(command) {
  const help = await run(command, '--help');
  const names = help.match(/(?<=^ {2})[a-z]+(?= \[options\])/gm);
  const flags = await Promise.all(names.map(async (name) => [name, flagsIn(await run(command, `${name} --help`))]));
  return { wignerscope: flagsIn(help), ...Object.fromEntries(flags) };
}

const INPUTS = {
  'drive.csv': 'when,pace\n0,0\n500,36\n1500,18\n',
  'angles.csv': 'from,level\n-90,-3\n0,0\n90,-10\n',
  'tone_1k.cf32': Float32Array.from({ length: 1024 }, (_, at) => Math.cos((at >> 1) * 0.9 - ((at & 1) * Math.PI) / 2)),
};
const SMALL = '--rows 3 --bins 16';

export const COMMAND_LINES = [
  'spectrum --out defaults.npz',
  `spectrum ${SMALL} --carrier-frequency 900MHz --speed 72km/h --heading 20deg --scattering von-mises --mean-angle 1 --concentration 3 --k-factor 3dB --angle 10deg --window kaiser:6 --out beam.npz`,
  `spectrum ${SMALL} --closed-form --cluster 0.7,gaussian,30deg,0.2 --cluster 0.3,isotropic --sample-rate 2kHz --hop 90 --start 7 --out closed.csv`,
  `spectrum ${SMALL} --profile drive.csv --time-column when --time-unit ms --speed-column 2 --speed-unit km/h --scattering sector --half-width 40deg --window gaussian --sigma 0.3 --out drive.npy`,
  `spectrum ${SMALL} --width 450 --color-map magma --dynamic-range 30 --title Title --out figure.png`,
  `autocorrelation --rows 3 --max-lag 4 --angular-table angles.csv --angle-column from --power-column level --angle-unit deg --power-unit dB --backend reference --out lags.npz`,
  'moments --rows 3 --scattering laplacian --spread 0.3 --out moments.npz',
  'moments --rows 3 --duration 2 --out moments.csv',
  'moments --rows 3 --acceleration -3 --json',
  'plan --speed 1 --acceleration 1 --duration 0.5 --json',
  'plan --speed 1 --duration 0.5 --out plan.csv',
  'simulate --out defaults.npy',
  'simulate --samples 8 --realizations 2 --realization 1 --seed 3 --rays 7 --snr-db 9 --start 4 --out fading.sigmf-meta',
  'simulate --input tone_1k.cf32 --speed 3 --out faded.npy',
  `ensemble ${SMALL} --realizations 3 --seed 2 --out ensemble.npz`,
  `analyze tone_1k.cf32 ${SMALL} --band 50Hz,250Hz --smoothing 3 --smoothing-window hamming --oversample --out band.npz`,
  `analyze tone_1k.cf32 ${SMALL} --kind spectrogram --reduce max --sample-period 2ms --out spectrogram.npz`,
  'convert tone_1k.cf32 --center-frequency 1MHz --out-datatype ci16_le --out tone.sigmf-meta',
  `spectrum --rows 3 --bins 21 --band 100Hz,150Hz --speed 20 --position 40,5 --k-factor 3 --out mast.npz`,
  `spectrum ${SMALL} --speed 1 --transmitter satellite --altitude 600km --max-elevation 60deg --closest-at 2s --out pass.npz`,
  `spectrum ${SMALL} --speed 80 --transmitter trackside --mast-spacing 300 --offset 2 --k-factor 9 --out train.npz`,
  'taps --rows 3 --multipath EPA --seed 4 --out taps.npz',
  'response --rows 3 --multipath TDL-C --delay-spread 300ns --subcarriers 5 --spacing 1MHz --realization 1 --out response.npz',
  `analyze tone_1k.cf32 ${SMALL} --kind choiWilliams --selectivity 3 --smoothing 4 --out kernel.npz`,
  'ambiguity tone_1k.cf32 --min-delay -1 --max-delay 2 --max-doppler 4Hz --bins 6 --out ambiguity.npz',
];

function parseCsv(bytes) {
  const [header, ...lines] = String(bytes).trimEnd().split('\n');
  const columnOf = (at) => Float64Array.from(lines, (line) => Number(line.split(',')[at]));
  return Object.fromEntries(header.split(',').map((name, at) => [name, { at, values: columnOf(at) }]));
}

/** As another program would read each format. */
export const PARSERS = {
  '.npy': parseNpy,
  '.npz': (bytes) => Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, npy]) => [name, parseNpy(npy)])),
  '.csv': parseCsv,
  '.png': (bytes) => ({ width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) }),
  // The description is prose.
  '.sigmf-meta': (bytes) => JSON.parse(bytes, (key, value) => (key === 'core:description' ? undefined : value)),
};

export async function outputOf(command, line, cwd) {
  for (const name of line.split(' ')) if (name in INPUTS) writeFileSync(join(cwd, name), INPUTS[name]);
  const printed = await run(command, line, cwd);
  const [, name] = /--out (\S+)/.exec(line) ?? [];
  return name ? PARSERS[extname(name)](readFileSync(join(cwd, name))) : JSON.parse(printed);
}
