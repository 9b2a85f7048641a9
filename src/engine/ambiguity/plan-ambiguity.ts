// The cross-ambiguity function (Woodward, Probability and Information Theory, 1953).
//
// The backends sum x[n]·conj(r[n − d])·exp(−2πi·ν·n) over segments of the record. Here those are added up in float64,
// and their squares scaled by the two energies.

import type { Capabilities } from '../../backends/backend.js';
import { cellsOfRow } from '../../backends/decimation.js';
import type { AmbiguityJob, AmbiguityTask } from '../../backends/jobs.js';
import type { CheckedSignal } from '../../core/check-signal.js';
import { defaults } from '../../core/defaults.js';
import { InputError } from '../../core/errors.js';
import { limits } from '../../core/limits.js';
import { clamp, split, TURN } from '../../core/math.js';
import type { Ambiguity } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { option, say } from '../../core/wording.js';
import { recordStream } from '../../dsp/record.js';
import { newPlanes, slicePlanes } from '../../dsp/stream.js';
import type { AmbiguityOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { chooseBatching, droopAt } from './batching.js';
import { EnergyMeter } from './energy.js';

const DEFAULT_DELAYS = 1024;
/** Bounds the memory of the sums. More cells take another pass over the record. */
const PASS_CELLS = 2 ** 21;
/** Of a segment's FFTs, for each piece of the kernel. Every segment costs a whole map, so a large map takes long ones. */
const SEGMENT_POINTS = [2 ** 18, 2 ** 20] as const;
/** Without batching, a longer segment leaves the cache. */
const UNBATCHED_LAGS = 1024;

const powerOfTwoTo = (most: number): number => 2 ** Math.floor(Math.log2(most));

function settle(
  x: CheckedSignal,
  r: CheckedSignal,
  options: AmbiguityOptions,
): Required<Omit<typeof options, 'reference'>> {
  const { sampleRate, length } = x;
  if (Math.abs(r.sampleRate / sampleRate - 1) > 1e-9)
    throw new InputError(
      say`The sample rate of ${option('options.reference')} is ${`${r.sampleRate} Hz, but it must be that of the signal, ${sampleRate}`} Hz.`,
      'options.reference.sampleRate',
    );
  const {
    minDelay = 0,
    maxDelay = Math.max(minDelay, Math.min(length, Math.max(0, minDelay) + DEFAULT_DELAYS) - 1),
    bins = defaults.bins,
    // Two bins to each cell of resolution, so that no peak falls between them.
    maxDoppler = sampleRate * Math.min(0.5, bins / (4 * Math.min(length, r.length))),
  } = options;
  if (maxDelay < minDelay) refuse('options.maxDelay', maxDelay, `at least the least delay, ${minDelay}`);
  if (maxDoppler > (0.5 + 1e-9) * sampleRate)
    refuse('options.maxDoppler', maxDoppler, `at most half the sample rate, ${sampleRate / 2} Hz`);
  return { minDelay, maxDelay, bins, maxDoppler };
}

/** A peak is one cell of resolution wide, so bins that lie further apart can miss it altogether. */
function coarseBinWarnings(resolution: number, maxDoppler: number, bins: number): string[] {
  const spacing = (2 * maxDoppler) / bins;
  if (spacing <= resolution * (1 + 1e-9)) return [];
  const [apart, wide] = [spacing, resolution].map((hertz) => `${Number(hertz.toPrecision(3))} Hz`);
  const needed = Math.ceil((2 * bins * spacing) / resolution);
  const remedy =
    needed <= limits.maxBins
      ? `${needed} bins, or a lower highest Doppler,`
      : 'A lower highest Doppler, or a shorter stretch,';
  return [
    `The Doppler bins lie ${apart} apart, but a peak is only ${wide} wide, so it may read far too low or be missed. ${remedy} would hold it.`,
  ];
}

/** @param r The reference, which may be `x` itself. */
export function planAmbiguity(
  x: CheckedSignal,
  r: CheckedSignal,
  options: AmbiguityOptions,
  can: Capabilities,
): Plan<AmbiguityJob, Ambiguity> {
  const isOwn = r === x;
  const { minDelay, maxDelay, bins, maxDoppler } = settle(x, r, options);
  const { floats } = can;
  const meter = new EnergyMeter(recordStream(x, floats));
  const meters = [meter, isOwn ? meter : new EnergyMeter(recordStream(r, floats))];

  const count = maxDelay - minDelay + 1;
  const passRows = Math.min(count, Math.floor(PASS_CELLS / bins));
  const overlap = Math.min(x.length, r.length + passRows - 1);
  const dopplers = new Float64Array(bins).map((_, bin) => ((bin - (bins >> 1)) * 2 * maxDoppler) / bins);
  const batching = can.batchedProducts ? chooseBatching(maxDoppler / x.sampleRate, passRows, overlap) : undefined;
  const { length = 1, count: pieces = 1, fft } = batching ?? {};
  const mostBlocks = fft
    ? clamp(powerOfTwoTo(2 * passRows * bins), ...SEGMENT_POINTS) / fft.size
    : 2 * Math.max(UNBATCHED_LAGS, powerOfTwoTo(bins / 4));
  const [[, blocks]] = split(0, Math.ceil(overlap / length), mostBlocks - pieces + 2);
  const perBlock = length / x.sampleRate;
  const job: AmbiguityJob = {
    kind: 'ambiguity',
    size: bins,
    weights: new Float64Array(Math.ceil((blocks + pieces) / 2)).fill(1),
    axis: { first: dopplers[0] * perBlock, step: (2 * maxDoppler * perBlock) / bins },
    batching,
  };
  const gains = dopplers.map((doppler) => (fft ? 1 / (fft.size * droopAt(doppler * perBlock)) : 1));
  const [blockCells, rowCells] = [fft ? 2 * (pieces + 2) * fft.size : 0, 2 * cellsOfRow(job)];

  /** For the samples from `start` on, and so many delays up to `top`. */
  async function taskOf(start: number, blocks: number, top: number, rows: number): Promise<AmbiguityTask> {
    const samples = blocks * length;
    // A record that is its own reference is sent once, if the two stretches meet.
    const isShared = isOwn && Math.abs(top) < samples;
    const first = isShared ? Math.max(0, top) : 0;
    const referenceFirst = isShared ? first - top : samples;
    const planes = newPlanes(floats, Math.max(first + samples, referenceFirst + samples + rows - 1));
    await meter.fill(start - first, isShared ? planes : slicePlanes(planes, 0, samples));
    if (!isShared) await meters[1].fill(start - top, slicePlanes(planes, samples, samples + rows - 1));
    const rotations = new Float64Array(2 * bins).map(
      (_, at) =>
        gains[at % bins] *
        (at < bins ? Math.cos : Math.sin)(TURN * (((dopplers[at % bins] * start) / x.sampleRate) % 1)),
    );
    const cells = blocks * blockCells + rows * rowCells;
    return { real: planes[0], imag: planes[1], first, referenceFirst, blocks, rows, rotations, cells };
  }

  const tuning = (x.centerFrequency ?? Number.NaN) - (r.centerFrequency ?? Number.NaN);
  return {
    job,
    count,
    width: bins,
    planes: ['values'],
    countField: 'options.maxDelay − minDelay + 1',
    cells: (overlap / length) * (Math.ceil(count / (batching?.rows ?? 1)) * blockCells + (count * rowCells) / blocks),
    get warnings() {
      const mistuned = `The signal is centred ${tuning} Hz above its reference, which the Doppler axis leaves out.`;
      const apart = `The records meet only at delays from ${1 - r.length} to ${x.length - 1}, so every row is zero.`;
      return [
        ...new Set([...x.warnings(), ...r.warnings()]),
        ...coarseBinWarnings(x.sampleRate / Math.min(x.length, r.length), maxDoppler, bins),
        ...(tuning ? [mistuned] : []),
        ...(minDelay >= x.length || maxDelay <= -r.length ? [apart] : []),
      ];
    },
    async *tasks(from, total, taskCells) {
      const most = batching ? Math.min(batching.rows, (2 * PASS_CELLS) / rowCells) : taskCells / rowCells;
      for (const [first, rows] of split(from, total, most)) {
        const top = minDelay + first + rows - 1;
        // Where both records have samples. If there is no such place, one block writes the zeros.
        const begin = clamp(top - rows + 1, 0, x.length);
        const all = Math.max(1, Math.ceil((Math.min(x.length, r.length + top) - begin) / length));
        for (const [block, some] of split(0, all, blocks)) {
          const task = await taskOf(begin + block * length, some, top, rows);
          yield { task, first, count: rows, share: some / all, merge: block > 0 ? 'sum' : undefined };
        }
      }
    },
    async fill(target, run) {
      const sums = newPlanes(Float64Array, Math.min(passRows, target.count) * bins);
      for (const [first, rows] of split(target.first, target.count, passRows)) {
        const [real, imag] = slicePlanes(sums, 0, rows * bins);
        await run({ first, count: rows, planes: [real, imag] });
        const energies = [await meter.total(), await meters[1].total()];
        const silent = ['signal', 'options.reference'][energies.indexOf(0)];
        if (silent) throw new InputError(say`${option(silent)} is all zeros, which has no ambiguity function.`, silent);
        const [values, scale] = [target.planes[0].subarray((first - target.first) * bins), energies[0] * energies[1]];
        for (let at = 0; at < real.length; at++) values[at] = (real[at] * real[at] + imag[at] * imag[at]) / scale;
      }
    },
    axes: (first, rows) => ({
      quantity: 'ambiguity',
      delays: new Float64Array(rows).map((_, row) => (minDelay + first + row) / x.sampleRate),
      dopplers: dopplers.slice(),
    }),
  };
}
