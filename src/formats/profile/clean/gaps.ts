// A straight line across a pause in a log is a journey that nobody made. In a sparse table it is what the writer means.
import type { SpeedProfile } from '../../../channel/channel.js';
import { counted, give } from '../../messages.js';
import type { Log } from '../log.js';
import { medianOf } from './median.js';

/** A gap is longer than this many seconds, and than this many usual steps. */
const [SHORTEST_GAP, GAP_STEPS] = [30, 10];
/** A plain table is a log if it has this many even steps: a few at a logger's pace, or more than anybody types. */
const [LOGGER_STEP, FEW_STEPS, MANY_STEPS] = [2, 6, 30];
/** Seconds. Nobody types a change of speed that takes longer than this among rows a second apart. */
const LONGEST_TYPED_CHANGE = 600;
/** A straight line across a gap stands if it covers the distance between the positions to within this part, or these metres. */
const [TOLERANCE, NOISE] = [0.3, 30];
/** m/s. Across a gap, a mean speed under this, or under this part of the speed at its edges, is a rest. */
const [SLOWEST, SLOWEST_PART] = [0.5, 0.25];
/** m/s. A mean speed this far above the edges' is no travel either, but a new start somewhere else. */
const MAX_GAINED = 60;
/** The speed changes at a gap's edges within this part of a usual step, so as to add next to no distance. */
const EDGE = 0.01;
const LISTED_GAPS = 3;

export interface Gap {
  /** The point that ends it. */
  at: number;
  /** Between the positions at its edges, or NaN. */
  metres: number;
  /** What it is crossed at. */
  speed: number;
}

const stepsOf = ({ times }: Log): Float64Array => times.subarray(1).map((time, at) => time - times[at]);

function paceOf(log: Log) {
  const steps = stepsOf(log);
  const usual = medianOf(steps);
  const isEven = (step: number): boolean => step >= usual / 2 && step <= 2 * usual;
  return { steps, usual, isEven, even: steps.reduce((count, step) => count + Number(isEven(step)), 0) };
}

/** Seconds. Infinity for a table that is no log. */
export function maxGapOf(log: Log): number {
  const { steps, usual, even } = paceOf(log);
  const isLog = even >= (usual <= LOGGER_STEP ? FEW_STEPS : MANY_STEPS) && even >= 0.7 * steps.length;
  return log.isGps || isLog ? Math.max(SHORTEST_GAP, GAP_STEPS * usual) : Infinity;
}

/**
 * People type a manoeuvre second by second, and a cruise as one long step. A logger keeps its pace on both sides of a
 * pause, and does not come back at the very speed that it had just reached.
 */
export function withoutTypedSteps(log: Log, ends: number[]): number[] {
  if (log.isGps || ends.length === 0) return ends;
  const { steps, isEven, even } = paceOf(log);
  const { speeds } = log;
  const isCruise = (at: number): boolean => speeds[at] === speeds[at - 1] && speeds[at - 1] !== speeds[at - 2];
  const isPause = (at: number): boolean =>
    (isEven(steps[at - 2]) && isEven(steps[at])) || steps[at - 1] > LONGEST_TYPED_CHANGE;
  return even >= MANY_STEPS ? ends : ends.filter((at) => isPause(at) && !isCruise(at));
}

/** The gaps across which a straight line between the `speeds` at their edges would be wrong. */
export function judgeGaps({ times, odometer }: Log, ends: number[], speeds: Float64Array): Gap[] {
  return ends.flatMap((at) => {
    const seconds = times[at] - times[at - 1];
    const edges = [Math.abs(speeds[at - 1]), Math.abs(speeds[at])];
    const ramp = ((edges[0] + edges[1]) * seconds) / 2;
    // The rows at the edges may only repeat a position, or have none.
    const near = (from: number, step: number): number => {
      let other = from;
      while (Number.isNaN(odometer[other]) && Math.abs(times[other + step] - times[from]) < 3) other += step;
      return odometer[other];
    };
    const metres = near(at, 1) - near(at - 1, -1);
    if (ramp === 0 && Number.isNaN(metres)) return [];
    if (Math.abs(ramp - metres) <= Math.max(NOISE, TOLERANCE * metres)) return [];
    const mean = metres / seconds;
    const fastest = Math.max(...edges);
    const isTravel = mean >= Math.max(SLOWEST, SLOWEST_PART * fastest) && mean <= fastest + MAX_GAINED;
    return [{ at, metres, speed: isTravel ? mean : 0 }];
  });
}

function describe(log: Log, { at, metres, speed }: Gap): string {
  const seconds = Number((log.times[at] - log.times[at - 1]).toPrecision(6)).toLocaleString('en-US');
  const lost = metres > NOISE ? `, without the ${Math.round(metres).toLocaleString('en-US')} m between its ends` : '';
  const crossing =
    speed > 0 ? `is crossed at its mean speed, ${Number(speed.toPrecision(3))} m/s` : `is taken as a rest${lost}`;
  return `the gap of ${seconds} s before ${log.placeOf(at)} ${crossing}`;
}

/** Array.from would box each number on the way. */
function plainArray(values: Float64Array): number[] {
  const list = new Array<number>(values.length).fill(0.5);
  for (let at = 0; at < values.length; at++) list[at] = values[at];
  return list;
}

/** The profile, with two more points in each gap. */
export function bridgeGaps(log: Log, speeds: Float64Array, gaps: Gap[]): SpeedProfile {
  if (gaps.length === 0) return { times: plainArray(log.times), speeds: plainArray(speeds) };
  const listed = gaps.slice(0, LISTED_GAPS).map((gap) => describe(log, gap));
  if (gaps.length > LISTED_GAPS) listed.push(`${counted(gaps.length - LISTED_GAPS, 'later gap')} likewise`);
  log.report.warn(listed.join('; '), give('maxGap', 'longer than a gap to draw a straight line across it'));

  const usual = medianOf(stepsOf(log));
  const profile: SpeedProfile = { times: [], speeds: [] };
  const add = (time: number, speed: number): void => {
    if (time <= (profile.times.at(-1) ?? -Infinity)) return;
    profile.times.push(time);
    profile.speeds.push(speed);
  };
  let next = 0;
  log.times.forEach((time, at) => {
    if (gaps[next]?.at === at) {
      const [before, { speed }] = [log.times[at - 1], gaps[next++]];
      const edge = EDGE * Math.min(usual, time - before);
      if (speeds[at - 1] !== speed) add(before + edge, speed);
      if (speeds[at] !== speed && time - edge < time) add(time - edge, speed);
    }
    add(time, speeds[at]);
  });
  return profile;
}
