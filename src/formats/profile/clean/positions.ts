// Measures a track along the ground, without the fixes that no receiver can have travelled to. There is no top speed:
// each leg is judged against those around it, so a walk and a flight are cleaned alike.
import { DEGREE } from '../../../core/math.js';
import type { Log, Points } from '../log.js';
import { medianAround } from './median.js';

const EARTH_RADIUS = 6_371_008.8;
/** A track that comes this near, in metres, may really pass through 0°, 0°. */
const NEAR_ZERO = 50_000;
/** A logger that is faster than its receiver repeats a position for up to this many seconds. */
const LONGEST_HOLD = 2.5;
/** The legs on each side that give the local speed, and the fewest fixes that give one at all. */
const [REACH, LEAST_FIXES] = [5, 5];
/** A leg may exceed the local speed by this factor, by what this acceleration adds up to a limit, and by this noise. */
const [MARGIN, ACCELERATION, MAX_GAINED, NOISE] = [1.5, 5, 60, 10];
/** The most fixes that can be off the track in a row, and at one of its ends. */
const [LONGEST_EXCURSION, LONGEST_STRAY_END] = [30, 3];

/** By the haversine formula. A receiver's heights are too noisy to add. */
export function distanceBetween({ latitudes, longitudes }: Log, a: number, b: number): number {
  const [from, to] = [latitudes[a] * DEGREE, latitudes[b] * DEGREE];
  const across = Math.cos(from) * Math.cos(to) * Math.sin(((longitudes[b] - longitudes[a]) * DEGREE) / 2) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(Math.sin((to - from) / 2) ** 2 + across)));
}

const fixesOf = (log: Log): Int32Array => log.where((at) => !Number.isNaN(log.latitudes[at]));

function forget(log: Log, points: Points): void {
  for (const at of points) log.latitudes[at] = log.longitudes[at] = NaN;
}

/** Many loggers write 0°, 0° until they have a fix. */
function dropZeros(log: Log, hasSpeeds: boolean): void {
  const { latitudes, longitudes, speeds } = log;
  const isZero = (at: number): boolean => latitudes[at] === 0 && longitudes[at] === 0;
  const zeros = log.where(isZero);
  if (zeros.length === 0) return;
  const others = log.where((at) => !Number.isNaN(latitudes[at]) && !isZero(at));
  if (others.some((at) => distanceBetween(log, zeros[0], at) < NEAR_ZERO)) return;
  forget(log, zeros);
  // A speed beside them comes from a wheel, but a 0 is the same want of a fix.
  if (others.length > 0) log.leaveOut(hasSpeeds ? zeros.filter((at) => !(speeds[at] > 0)) : zeros, 'at 0°, 0°');
}

/** Fixes that only repeat the last one, if that is the logger's habit and no standstill. */
function heldFixes(log: Log): number[] {
  const { latitudes, longitudes, times } = log;
  const fixes = fixesOf(log);
  const held: number[] = [];
  let [first, moves] = [0, 0];
  for (let next = 1; next <= fixes.length; next++) {
    const [from, to] = [fixes[first], fixes[next]];
    if (latitudes[from] === latitudes[to] && longitudes[from] === longitudes[to]) continue;
    if (times[to ?? fixes[next - 1]] - times[from] <= LONGEST_HOLD)
      for (let at = first + 1; at < next; at++) held.push(fixes[at]);
    first = next;
    moves++;
  }
  return moves > 2 && 2 * held.length >= moves ? held : [];
}

/** The legs between fixes. Leg n ends at fix n. */
class Legs {
  readonly fixes: Int32Array;
  private readonly speeds: Float64Array;

  constructor(private readonly log: Log) {
    this.fixes = fixesOf(log);
    this.speeds = new Float64Array(Math.max(0, this.fixes.length - 1));
    for (let n = 0; n < this.speeds.length; n++) this.speeds[n] = this.metres(n, n + 1) / this.seconds(n, n + 1);
  }

  metres(from: number, to: number): number {
    return distanceBetween(this.log, this.fixes[from], this.fixes[to]);
  }

  seconds(from: number, to: number): number {
    return this.log.times[this.fixes[to]] - this.log.times[this.fixes[from]];
  }

  localSpeed(leg: number): number {
    return medianAround(this.speeds, leg - 1, REACH);
  }

  isTooFar(from: number, to: number): boolean {
    const [metres, seconds] = [this.metres(from, to), this.seconds(from, to)];
    const free = NOISE + Math.min((ACCELERATION * seconds) / 2, MAX_GAINED) * seconds;
    if (metres <= free || this.fixes.length < LEAST_FIXES) return false;
    return (
      metres > free + MARGIN * seconds * Math.max(this.localSpeed(from + 1), to > from + 1 ? this.localSpeed(to) : 0)
    );
  }

  /** The fixes from `first` up to `end` that a leap shows to be off the track. Undefined if the track stays where it leapt to. */
  excursionAt(leg: number): [first: number, end: number] | undefined {
    const count = this.fixes.length;
    for (const lone of [leg, leg - 1].filter((fix) => fix > 0 && fix < count - 1)) {
      const isShortcut = this.metres(lone - 1, lone + 1) < this.metres(leg - 1, leg);
      if (isShortcut && !this.isTooFar(lone - 1, lone + 1)) return [lone, lone + 1];
    }
    for (let back = leg + 1; back < Math.min(count, leg + LONGEST_EXCURSION + 1); back++)
      if (this.isTooFar(back - 1, back) && !this.isTooFar(leg - 1, back)) return [leg, back];
    if (leg <= LONGEST_STRAY_END && 2 * leg < count) return [0, leg];
    return count - leg <= LONGEST_STRAY_END ? [leg, count] : undefined;
  }
}

function jumpsOf(legs: Legs): number[] {
  const jumps = new Set<number>();
  for (let leg = 1; leg < legs.fixes.length; leg++) {
    const [first, end] = (legs.isTooFar(leg - 1, leg) && legs.excursionAt(leg)) || [leg, leg];
    for (let fix = first; fix < end; fix++) jumps.add(legs.fixes[fix]);
    leg = Math.max(leg, end);
  }
  return [...jumps].sort((a, b) => a - b);
}

/**
 * Cleans the positions and fills the odometer.
 * @param hasSpeeds Whether the log's own speeds will be used, so that a point is worth keeping without its position.
 * @param maxGap Seconds. A leap across a gap is left for whatever bridges the gap.
 */
export function measureTrack(log: Log, hasSpeeds: boolean, maxGap: number): void {
  const { report } = log;
  dropZeros(log, hasSpeeds);
  if (hasSpeeds) forget(log, heldFixes(log));
  else log.leaveOut(heldFixes(log), 'with the position of the one before');
  const given = new Legs(log);
  const jumps = jumpsOf(given);
  forget(log, jumps);
  if (!hasSpeeds) log.leaveOut(jumps, 'that jumped off the track');
  else if (jumps.length > 0)
    report.warn(`passed over the position of ${log.describe(jumps, 'that jumped off the track')}`);
  // Indoors there is only the distance that a wheel or a foot pod counts.
  if (given.fixes.length < 2) return;

  const legs = jumps.length > 0 ? new Legs(log) : given;
  const odometer = log.odometer.fill(NaN);
  const leaps: number[] = [];
  let metres = 0;
  legs.fixes.forEach((at, leg) => {
    const isLeap = leg > 0 && legs.seconds(leg - 1, leg) <= maxGap && legs.isTooFar(leg - 1, leg);
    if (isLeap) leaps.push(at);
    if (leg > 0) metres += isLeap ? legs.localSpeed(leg) * legs.seconds(leg - 1, leg) : legs.metres(leg - 1, leg);
    odometer[at] = metres;
  });
  if (leaps.length > 0 && !hasSpeeds)
    report.warn(`left out the distance to ${log.describe(leaps, 'at which the track leaps and does not return')}`);
}
