// Judges the speeds that a logger recorded.
import type { Log, Points } from '../log.js';
import { medianAround } from './median.js';

/** Recorded speeds must cover the distance of the positions to within this. Some apps write km/h where GPX says m/s. */
const TOLERANCE = 0.2;
/** Metres. Under this, positions are too noisy to speak against speeds whose unit is sure. */
const TELLING_DISTANCE = 100;
/** Seconds. The two are also compared over stretches this long, in which a fix's noise counts for little. */
const STRETCH_SECONDS = 10;
/** m/s. The positions of a receiver that stands still may wander this fast. */
const WANDER = 2;
/** A disagreement for up to this share of the time is one of places, and not of the whole log. */
const LOCAL_SHARE = 1 / 3;
/** m/s². No vehicle changes its speed by this much and back again between readings. */
const SPIKE_ACCELERATION = 10;
/** Seconds. No reversal from above 1 to −1 is written down in steps this short without a value between. */
const SHORT_STEP = 2.5;
/** m/s². Up to this, a table may be typed with a steady change that happens to end at −1. */
const TYPED_ACCELERATION = 5;

/** Phones write −1 for a speed that they do not know. A vehicle that reverses slows down first, and has other negative speeds. */
function unknownSpeeds(log: Log): Points {
  const { speeds, times, minusOne } = log;
  const isMarked = (at: number): boolean => [minusOne, -1].some((mark) => Math.abs(speeds[at] / mark - 1) < 2e-3);
  const negative = log.where((at) => speeds[at] < 0);
  if (!negative.every(isMarked)) return [];
  const slope = (from: number, to: number): number => (speeds[to] - speeds[from]) / Math.abs(times[to] - times[from]);
  const isSteady = (at: number, other: number): boolean =>
    slope(at, other) <= TYPED_ACCELERATION && !(slope(other, 2 * other - at) < slope(at, other) / 2);
  const isAbrupt = (at: number): boolean =>
    [at - 1, at + 1].some(
      (other) =>
        speeds[other] > -speeds[at] && Math.abs(times[other] - times[at]) <= SHORT_STEP && !isSteady(at, other),
    );
  return log.isGps || negative.some(isAbrupt) ? negative : [];
}

function speedSpikes(log: Log): Points {
  const { times, speeds, length } = log;
  if (length < 5) return [];
  return log.where((at) => {
    const allowed = SPIKE_ACCELERATION * Math.max(1, times[at] - times[at - 1] || 0, times[at + 1] - times[at] || 0);
    return speeds[at] > allowed && speeds[at] > allowed + 1.5 * Math.abs(medianAround(speeds, at, 2));
  });
}

export function dropFalseSpeeds(log: Log): void {
  log.leaveOut(log.lacking('speeds'), 'with no speed');
  log.leaveOut(unknownSpeeds(log), 'with a speed of -1, which stands for unknown');
  if (log.isGps) log.leaveOut(speedSpikes(log), 'with a speed far above those around');
}

/** Speeds whose unit is sure may be few. Others must be there at every fix, and mostly known. */
export function hasUsableSpeeds(log: Log): boolean {
  const { speeds, odometer } = log;
  const known = log.length - log.lacking('speeds').length - unknownSpeeds(log).length;
  if (log.trustsSpeeds) return known > 1;
  return 2 * known >= log.length && speeds.every((speed, at) => !Number.isNaN(speed) || Number.isNaN(odometer[at]));
}

/** A part of a log, and the metres that the recorded speeds cover in it and that the positions do. */
interface Stretch {
  /** The points at which its steps end. */
  points: number[];
  seconds: number;
  covered: number;
  measured: number;
}

/** Of the steps that have both a speed and a position. */
function stretchesOf(log: Log, maxGap: number): Stretch[] {
  const { times, speeds, odometer } = log;
  const doubtful = new Set([...unknownSpeeds(log), ...speedSpikes(log)]);
  const both = log.where((at) => !Number.isNaN(speeds[at] + odometer[at]) && !doubtful.has(at));
  const stretches: Stretch[] = [];
  for (let n = 1; n < both.length; n++) {
    const [from, to] = [both[n - 1], both[n]];
    const seconds = times[to] - times[from];
    if (seconds > maxGap) continue;
    if ((stretches.at(-1)?.seconds ?? Infinity) >= STRETCH_SECONDS)
      stretches.push({ points: [], seconds: 0, covered: 0, measured: 0 });
    const stretch = stretches[stretches.length - 1];
    stretch.points.push(to);
    stretch.seconds += seconds;
    stretch.covered += ((Math.abs(speeds[from]) + Math.abs(speeds[to])) * seconds) / 2;
    stretch.measured += odometer[to] - odometer[from];
  }
  return stretches;
}

const sumOf = (stretches: Stretch[], name: 'seconds' | 'covered' | 'measured'): number =>
  stretches.reduce((sum, stretch) => sum + stretch[name], 0);

const agree = ({ covered, measured }: Pick<Stretch, 'covered' | 'measured'>, noise = 0): boolean =>
  Math.abs(covered - measured) <= TOLERANCE * measured + noise;

/**
 * Whether the recorded speeds hold, or must be worked out from the positions. A receiver's own are the less noisy.
 * A wrong unit shows wherever the log moves, but positions that slide back after a jump are wrong only there.
 */
export function prefersRecorded(log: Log, maxGap: number): boolean {
  const stretches = stretchesOf(log, maxGap);
  const [covered, measured] = [sumOf(stretches, 'covered'), sumOf(stretches, 'measured')];
  if (agree({ covered, measured })) return true;
  if (log.trustsSpeeds && measured < TELLING_DISTANCE) return true;
  const distances = `the recorded speeds cover ${Math.round(covered)} m and the positions ${Math.round(measured)} m`;
  const agreeing = stretches.filter((stretch) => agree(stretch));
  const apart = stretches.filter((stretch) => !agree(stretch, WANDER * stretch.seconds));
  const isLocal =
    sumOf(agreeing, 'covered') > covered / 2 && sumOf(apart, 'seconds') <= LOCAL_SHARE * sumOf(stretches, 'seconds');
  // A logger with no speed to give may write 0 throughout.
  const holds = isLocal || (log.trustsSpeeds && covered > 0);
  const points = isLocal ? apart.flatMap((stretch) => stretch.points) : [];
  const where = points.length > 0 ? `, but they disagree only in ${log.describe(points, 'of the track')}` : '';
  log.report.warn(`${distances}${where}; the ${holds ? 'speeds' : 'positions'} were used`);
  return holds;
}

/**
 * The mean speed over the two legs at each point. Joined by straight lines, these cover exactly the track's length.
 * @param breaks The points whose leg from the one before does not count.
 */
export function speedsAlong({ times, odometer }: Log, breaks: Set<number>): Float64Array {
  return times.map((_, at) => {
    const from = at === 0 || breaks.has(at) ? at : at - 1;
    const to = at === times.length - 1 || breaks.has(at + 1) ? at : at + 1;
    return from === to ? 0 : (odometer[to] - odometer[from]) / (times[to] - times[from]);
  });
}
