// Settles a scalogram: its axis, its rows, and the filter bank that computes them.
import { filterBankCells } from '../../backends/filter-bank.js';
import type { FilterBankJob } from '../../backends/jobs.js';
import { limits } from '../../core/limits.js';
import { TURN } from '../../core/math.js';
import { grouped, refuse } from '../../core/schema.js';
import { ENDLESS } from '../../dsp/growing-record.js';
import { CHUNK } from '../../dsp/stream.js';
import type { Analysis, AnalysisRequest, RecordShape, WindowTraits } from '../distribution.js';
import { frequenciesOf, type LogAxis, logAxisOf } from '../log-axis.js';
import { designStages, lengthOf, type ScalogramOptions, sigmaOf, stageOf, type Wavelets } from './morlet.js';
import { bankReach, bankWork, instantsOf } from './tasks.js';

/** The power of a click at an end falls by e² over this many σ (Torrence and Compo, Bull. Amer. Meteor. Soc. 79(1), 1998). */
const CONE_SIGMAS = Math.SQRT2;
/** Within this many σ of its spectrum from half the rate, a real tone's mirror image makes its power ripple by 1%. */
const MIRROR_SIGMAS = 1.63;
/** The rows over which the work of one is reckoned, since neighbours share some. */
const TYPICAL_ROWS = 1024;

const inHertz = (frequency: number): string => `${grouped(Number(frequency.toPrecision(3)))} Hz`;

function warningsOf({ sampleRate, length, complex }: RecordShape, { band }: LogAxis, cycles: number): string[] {
  const mirrored = sampleRate / 2 / (1 + MIRROR_SIGMAS / cycles);
  const covered = (2 * CONE_SIGMAS * cycles * sampleRate) / (TURN * length);
  const warnings: string[] = [];
  const aliases = complex ? 'takes in negative frequencies too' : "makes a tone's power ripple";
  if (band[1] > mirrored)
    warnings.push(`Above ${inHertz(mirrored)} the wavelet reaches past half the sample rate, and ${aliases}.`);
  if (length < ENDLESS && band[0] < covered)
    warnings.push(`Below ${inHertz(covered)} the record is too short for the wavelet: its ends affect every row.`);
  return warnings;
}

/** @param gain As for `stageOf`. */
function stagesOf(wavelets: Wavelets, gain: number): FilterBankJob['stages'] {
  const { frequencies, multirate } = wavelets;
  const designs = designStages(wavelets);
  let taps = 0;
  for (const { firstBin, end, decimation } of designs)
    for (let bin = firstBin; bin < end; bin++) taps += lengthOf(frequencies[bin] * decimation, wavelets);
  if (taps > limits.waveletTaps) {
    const excess = `these wavelets have ${grouped(taps)} taps in all, and the limit is ${grouped(limits.waveletTaps)}`;
    const remedy = multirate ? 'Fewer cycles also need fewer' : 'Other backends need far fewer for low frequencies';
    refuse('grid.bins', frequencies.length, `lower: ${excess}. ${remedy}`);
  }
  return designs.map((design) => stageOf(design, wavelets, gain));
}

export function settleScalogram(request: AnalysisRequest<ScalogramOptions>, { wavelet }: WindowTraits): Analysis {
  const { record, options, can } = request;
  const { sampleRate, complex } = record;
  const { cycles } = request.parameters();
  const axis = logAxisOf(record, options, wavelet?.periodsOf({ cycles }) as number);
  const frequencies = frequenciesOf(axis);
  const wavelets = {
    frequencies: frequencies.map((hertz) => hertz / sampleRate),
    cycles,
    multirate: can.multirateFilters,
  };
  const shortest = sigmaOf(wavelets.frequencies[axis.bins - 1], cycles);
  const layout = request.layOutRows(2 * shortest);
  const { hop, reduce } = layout;
  const { instants } = instantsOf(layout);
  // A real record keeps half of its power at negative frequencies.
  const gain = (complex ? 1 : 2) / sampleRate / (reduce === 'mean' ? instants : 1);
  const combine = reduce === 'max' ? 'max' : 'sum';
  const job: FilterBankJob = {
    kind: 'filterBank',
    bins: axis.bins,
    combine,
    complex,
    stages: stagesOf(wavelets, gain),
  };
  const reach = bankReach(job);
  return {
    ...layout,
    warnings: [...layout.warnings, ...warningsOf(record, axis, cycles)],
    bins: axis.bins,
    axis: () => ({ frequencies: frequencies.slice(), frequencyScale: 'log' }),
    conePeriods: (CONE_SIGMAS * cycles) / TURN,
    windowLength: 2 * reach,
    // The levels of the pyramid are made in whole chunks.
    samplesPerRow: 2 * reach + (job.stages[0].decimation > 1 ? 3 * CHUNK : 0),
    sumsUp: instants > 1,
    rowCells: filterBankCells(job, { start: 0, hop, rows: TYPICAL_ROWS, instants }) / TYPICAL_ROWS,
    open: (stream) => ({
      // At the record's own rate, a task much shorter than its filters would read mostly their margins.
      ...bankWork(job, layout, stream, can.multirateFilters ? 0 : Math.min(CHUNK, 2 * reach)),
      reach: reach + Math.ceil(instants / 2),
    }),
  };
}
