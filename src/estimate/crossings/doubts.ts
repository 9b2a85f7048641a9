// Why a count of crossings may not be the fading's own.
import { readStream } from '../../dsp/stream.js';
import { framesOf, meanSpectrum, periodograms } from '../frames.js';
import { median, quantile, spreadSegments, sum } from '../statistics.js';
import type { Counts, Stretch, Survey } from './envelope.js';
import { leastMissedShare } from './missed.js';

/** A count that is off by a smaller share is no news. */
const NOTABLE = 0.05;
/** So many make a rate uncertain by a fifth. */
const FEW_CROSSINGS = 25;
/** Segments spread over the record. Each is short enough for a drifting carrier to stay in its bins. */
const FLOOR = { segments: 16, samples: 2048, bins: 64, quantile: 0.15 };
/** Clean fading turns back just past the level up to about a tenth of the time. */
const MOST_CHATTER = 0.2;
/** The envelope's rms step, as a share of the level or of its deviation, that loses about a tenth of the fades. */
const COARSE_STEP = 0.7;
/** A part whose envelope has moved by `variation` times its rms holds some 40 wavelengths, and fading moves its power by 0.6 dB. */
const DRIFT = { decibels: 3, variation: 100 };

/** The power of white noise, from the quietest bins of the spectrum. It is 0 if the record is too short to say. */
export async function noiseFloorOf({ stream, length }: Stretch): Promise<number> {
  if (length < 2 * FLOOR.bins) return 0;
  const { firsts, size } = spreadSegments(length, FLOOR);
  const floors: number[] = [];
  for (const first of firsts) {
    const frames = framesOf([{ first, planes: await readStream(stream, first, size) }], FLOOR.bins);
    floors.push(quantile(meanSpectrum(await periodograms(frames)), FLOOR.quantile));
  }
  return median(floors);
}

export interface Evidence {
  survey: Survey;
  counts: Counts;
  /** Its power, in the samples that were surveyed. */
  noise: number;
  level: number;
  isInterpolated: boolean;
  hasBand: boolean;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

/** The share by which white noise raises the rate: it steepens the envelope, and carries it further from its mean. */
function addedShare({ survey, noise, level, isInterpolated }: Evidence): number {
  const { power, deviation, parts } = survey;
  // It counts most where the fading is slowest.
  const stepPower = Math.min(...parts.map((part) => part.stepPower));
  // Half of the noise lies along the envelope, and a step has that twice.
  const slope = noise && (noise * (isInterpolated ? Math.PI ** 2 / 6 : 1)) / Math.max(0, stepPower - noise);
  const gap = (level - Math.sqrt(power - deviation ** 2)) / deviation;
  return Math.max(Math.sqrt(1 + slope) - 1, (noise * gap ** 2) / (4 * deviation ** 2));
}

/** Noise that a receiver has filtered has no floor to find, but it still makes the envelope chatter about the level. */
function chatters({ crossings, clearCrossings }: Counts): boolean {
  const total = sum(crossings);
  return total - clearCrossings > MOST_CHATTER * total + Math.sqrt(total);
}

const isNoisy = (evidence: Evidence): boolean =>
  chatters(evidence.counts) || (sum(evidence.counts.crossings) > 0 && addedShare(evidence) > NOTABLE);

function noiseAdvice({ survey, hasBand }: Evidence): string {
  if (hasBand) return 'The band still holds too much of it.';
  return survey.isComplex
    ? 'Give a band that holds only the fading. If that fills the axis, it is undersampled: record at a higher rate.'
    : 'An undersampled envelope looks the same, but loses fades. Count in I and Q, or record at a higher rate.';
}

export function isUndersampled(evidence: Evidence): boolean {
  const { survey, counts, noise, level } = evidence;
  // Noise makes singles too, so then the fading's own steps must be long.
  const hasLongSteps =
    survey.stepPower - noise > Math.max(noise, (COARSE_STEP * Math.min(level, survey.deviation)) ** 2);
  return leastMissedShare(counts) > NOTABLE && (hasLongSteps || !isNoisy(evidence));
}

function undersampling({ survey, isInterpolated }: Evidence, missed?: number): string {
  const loss =
    missed === undefined
      ? `over ${percent(NOTABLE)} of the fades, and perhaps most, fall between samples`
      : `about ${percent(missed)} of the fades fall between samples (more if the signal aliases)`;
  const remedy = survey.isComplex && !isInterpolated ? 'Set oversample, or record' : 'Record';
  return `The envelope is undersampled: ${loss}, which lowers the rate and lengthens the fades. ${remedy} at a higher rate.`;
}

function drifts({ parts }: Survey): boolean {
  const whole = sum(parts.map(({ power }) => power)) / parts.length;
  return parts.some(
    ({ power, variation }) =>
      variation > DRIFT.variation * Math.sqrt(power) && Math.abs(10 * Math.log10(power / whole)) > DRIFT.decibels,
  );
}

function fewCrossings(crossings: Float64Array): string | undefined {
  const [rows, few, total] = [
    crossings.length,
    crossings.filter((count) => count < FEW_CROSSINGS).length,
    sum(crossings),
  ];
  if (total === 0)
    return 'The envelope never rises through the level, so there are too few crossings to give a fade duration.';
  if (few === 0) return undefined;
  const where = rows === 1 ? `The record has only ${total}` : `${few} of the ${rows} rows have under ${FEW_CROSSINGS}`;
  const remedy = rows === 1 ? 'a longer record' : 'fewer rows';
  return `There are too few crossings to trust. ${where}, which leaves the figures uncertain by over 20%. Take ${remedy}, or a level nearer the rms.`;
}

/** @param missed The share of the fades that fall between samples, where it could be measured. */
export function doubtsOf(evidence: Evidence, missed?: number): string[] {
  const { survey, counts } = evidence;
  const doubts = [
    !survey.isComplex &&
      'The record is real and never negative, so it is counted as the envelope |h|. If it is a power, take its square root first.',
    isNoisy(evidence) &&
      `Noise crosses the level too, which adds crossings and shortens the fades, most where the fading is slowest. ${noiseAdvice(evidence)}`,
    isUndersampled(evidence) && undersampling(evidence, missed),
    fewCrossings(counts.crossings),
    drifts(survey) &&
      `The mean power moves by over ${DRIFT.decibels} dB along the record, as with path loss, shadowing or a change of gain. ` +
        'The level is set from the whole record, so divide by the local mean first, or count a shorter part.',
    survey.zeros > (NOTABLE * sum(counts.under)) / sum(counts.samples) &&
      `Exact zeros, from dropouts or coarse quantisation, are ${(100 * survey.zeros).toPrecision(2)}% of the record, and count as fades.`,
  ];
  return doubts.filter((doubt) => typeof doubt === 'string');
}
