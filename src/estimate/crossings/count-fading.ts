// The level-crossing rate and the average fade duration, counted in a record (Jakes, Microwave Mobile Communications, 1.3).
import { amplitudeOf } from '../../channel/link/level.js';
import { InputError } from '../../core/errors.js';
import { clamp } from '../../core/math.js';
import type { Progress } from '../../core/progress.js';
import type { SignalReader } from '../../core/results.js';
import { option, say } from '../../core/wording.js';
import { type Band, selectBand } from '../../dsp/band.js';
import { recordStream } from '../../dsp/record.js';
import { sum } from '../statistics.js';
import { doubtsOf, isUndersampled, noiseFloorOf } from './doubts.js';
import { type Counts, countCrossings, interpolated, type Survey, surveyEnvelope } from './envelope.js';
import { measureMissedShare } from './missed.js';

type Settings = { levelDb: number; rows?: number; band?: Band; oversample: boolean };
type Rows = Record<'times' | 'crossingRate' | 'fadeDuration' | 'crossings', Float64Array>;

/** With no rows given, they are counted in `most`, and joined in pairs until they have these crossings on average. */
const CHOSEN_ROWS = { most: 64, crossings: 100 };
/** Of the envelope's deviation: how far past the level it must go for a crossing to be clear. */
const HYSTERESIS = 0.25;
/** The envelope's rms step, as a share of the level or of its deviation, that loses about 1% of the fades. */
const FINE_STEP = 0.2;
const MOST_DOUBLINGS = 6;

function checkEnvelope({ power, isComplex, isSigned }: Survey): void {
  if (!(power > 0 && power < Infinity))
    throw new InputError(`The record's mean power is ${power}, so no level can be set against it.`, 'signal');
  if (!isComplex && isSigned) {
    throw new InputError(
      'The record is real and has negative samples, so it is neither I and Q nor an envelope |h|, which is not in dB',
      'options.band',
      { remedy: say`if it is a carrier on an offset, give its ${option('options.band')}.` },
    );
  }
}

function joinedRows(counts: Counts): Counts {
  const rows = counts.crossings.length;
  if (rows === 1 || sum(counts.crossings) >= rows * CHOSEN_ROWS.crossings) return counts;
  const [samples, under, crossings] = [counts.samples, counts.under, counts.crossings].map((values) =>
    Float64Array.from({ length: rows / 2 }, (_, row) => values[2 * row] + values[2 * row + 1]),
  );
  return joinedRows({ ...counts, samples, under, crossings });
}

export async function countFading(
  reader: SignalReader,
  { levelDb, rows, band, oversample }: Settings,
  progress: Progress,
): Promise<Rows & { rowDuration: number; levelDb: number; warnings: string[] }> {
  const { length, sampleRate, start = 0 } = reader;
  const record = recordStream(reader, Float64Array);
  const { stream, decimation } = band ? selectBand(record, band) : { stream: record, decimation: 1 };
  const baseband = { stream, length: Math.ceil(length / decimation) };
  const survey = await surveyEnvelope(baseband, progress.within(0, 0.4));
  checkEnvelope(survey);

  const level = amplitudeOf(levelDb) * Math.sqrt(survey.power);
  const coarseness = Math.sqrt(survey.stepPower) / (FINE_STEP * Math.min(level, survey.deviation));
  // An envelope alone is not band-limited.
  const needed = survey.isComplex ? clamp(Math.ceil(Math.log2(coarseness)) || 0, 0, MOST_DOUBLINGS) : 0;
  const doublings = oversample ? needed : 0;
  const counted = interpolated(baseband, doublings);
  const levels = { level, release: level + HYSTERESIS * survey.deviation * (levelDb < 0 ? 1 : -1) };
  const found = await countCrossings(counted, rows ?? CHOSEN_ROWS.most, levels, progress.within(0.4, 0.99));
  const counts = rows ? found : joinedRows(found);

  // Within a band the fading may leave no floor to see, so that is the record's. A real one's is on both sides of 0 Hz.
  const floor = await noiseFloorOf({ stream: record, length });
  const noise = band ? (floor * (reader.complex ? 1 : 2)) / decimation : floor;
  const evidence = { survey, counts, noise, level, isInterpolated: doublings > 0, hasBand: band !== undefined };
  const missed =
    doublings < needed && isUndersampled(evidence)
      ? await measureMissedShare(baseband, needed, levels, progress.within(0.99, 0.99))
      : undefined;
  const { samples, under, crossings } = counts;
  const [period, rowDuration] = [counted.length, crossings.length].map((parts) => length / sampleRate / parts);
  progress.report(1);
  return {
    times: crossings.map((_, row) => start / sampleRate + (row + 0.5) * rowDuration),
    crossingRate: crossings.map((count, row) => count && count / (samples[row] * period)),
    fadeDuration: crossings.map((count, row) => (count ? (under[row] * period) / count : Number.NaN)),
    crossings,
    rowDuration,
    levelDb,
    warnings: doubtsOf(evidence, missed),
  };
}
