// The command on jobs far larger than its memory.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measurePageOverview } from './page-overview.js';
import { heading, ms, row, times, verdict } from './report.js';

const COMMAND = fileURLToPath(new URL('../dist/cli/wignerscope.js', import.meta.url));
/** On Linux maxRSS starts at the parent's size, which earlier parts of the benchmark have grown. */
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs';
  const own = () => /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  process.on('exit', () => console.error('peak', process.platform === 'linux' ? own() : process.resourceUsage().maxRSS));`)}`;
const CHANNEL = '--backend cpu --carrier-frequency 2GHz --sample-period 0.5ms --speed 20';

/** Milliseconds with start-up, peak resident megabytes, and what the command printed. */
export function measureCommand(words) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, COMMAND, ...words], {
    encoding: 'utf8',
  });
  const took = performance.now() - start;
  return { status, stdout, stderr, took, megabytes: (Number(stderr.match(/peak (\d+)\s*$/)?.[1]) * 1024) / 1e6 };
}

function run(label, words, out, ...files) {
  const { status, stderr, took, megabytes } = measureCommand([...words.split(' '), ...files, '--out', out]);
  if (status !== 0) throw new Error(stderr);
  row(
    label,
    ms(took),
    `${Math.round(statSync(out).size / 1e6).toLocaleString('en-US')} MB`,
    `${Math.round(megabytes)} MB`,
    verdict(megabytes < 400, 'under 400 MB'),
  );
  rmSync(out);
  return took;
}

function writeCapture(file) {
  const block = new Float32Array(2e6).map((_, i) => Math.sin(i * i));
  const descriptor = openSync(file, 'w');
  for (let written = 0; written < 4e9; written += block.byteLength) writeSync(descriptor, block);
  closeSync(descriptor);
}

export async function measureScale(scratch) {
  heading('The command, streaming', 'Job', 'Time', 'Output', 'Peak memory', 'Target');
  const spectrum = (rows) =>
    run(
      `Spectrum, ${rows.toLocaleString('en-US')} × 16,384`,
      `spectrum ${CHANNEL} --acceleration 1 --rows ${rows} --bins 16384`,
      join(scratch, 'grid.npy'),
    );
  const [tenth, whole] = [spectrum(1638), spectrum(16_384)];
  row('Ten times the rows', times(whole / tenth), '', '', verdict(whole / tenth <= 12, 'at most 12×'));
  run('Fading, 10⁸ samples', `simulate ${CHANNEL} --samples 1e8`, join(scratch, 'fading.cf32'));
  // The name gives the rate, 2 MS/s, as Gqrx's do.
  const capture = join(scratch, 'gqrx_20240101_000000_0_2000000_fc.raw');
  writeCapture(capture);
  const analyze = 'analyze --backend cpu';
  run('Overview of a 4 GB capture', analyze, join(scratch, 'overview.npy'), capture);
  const command = run('The same with `--auto`', `${analyze} --auto`, join(scratch, 'chosen.npy'), capture);
  const { took, megabytes } = await measurePageOverview(capture);
  const memory = megabytes ? `${Math.round(megabytes)} MB` : '';
  const target = verdict(took <= 2 * command, `${times(took / command)} the command, at most 2×`);
  row('That picture in the workbench', ms(took), '', memory, target);
  run('Its fades, counted', 'statistics', join(scratch, 'fades.csv'), capture);
  run('200 Hz out of the same capture', `${analyze} --band 1000,1200`, join(scratch, 'band.npy'), capture);
  run(
    'Its ambiguity function',
    'ambiguity --backend cpu --max-delay 255 --bins 256',
    join(scratch, 'map.npy'),
    capture,
  );
}
