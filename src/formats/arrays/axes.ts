// A file of arrays has no field for its rate, so it is taken from the names that people and instruments give to it.

import { give, quote, type Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { EARLIEST_EPOCH } from '../text/stamps.js';
import { countOf, type Variable } from './variable.js';

// Names are matched in lower case and with no underscores. Those that begin with x or input are Keysight's, and
// tinterval and tstart are PicoScope's.
const RATE = /^(?:fs|sr|srate|sfreq|fsamp(?:le|ling)?|samp(?:le|ling)?(?:rate|freq|frequency)|rate)([kmg]?hz)?$/;
const PERIOD = /^(?:xdelta|xinc(?:rement)?|tinterval|dt|deltat|ts|samp(?:le|ling)(?:period|interval|time))$/;
const CENTRE = /^(?:inputcenter|cent(?:er|re)freq(?:uency)?|carrierfreq(?:uency)?|fcent(?:er|re))([kmg]?hz)?$/;
/** Beside a real signal, this is as often a filter's cutoff or a carrier that is still on it. */
const BASEBAND_CENTRE = /^fc([kmg]?hz)?$/;
/** In a simulation of a link, `rate` may be the code's, and `Ts` beside one of these is the period of a symbol. */
const OVERSAMPLING = /^(?:sps|nsps|osr|osf|samplespersymbol|oversampling(?:factor)?)$/;
const START = /^(?:starttime|tstart|xstart|xorg|xorigin)$/;
const TIME = /^(?:t|tt|tout|tvec|times?|timevec(?:tor)?|timestamps?|time(s|sec|seconds|ms|us|ns))$/;
const UNITS: Record<string, number> = { khz: 1e3, mhz: 1e6, ghz: 1e9, ms: 1e-3, us: 1e-6, ns: 1e-9 };

/** A scalar kept in single precision, or times rounded as they were logged, differ by less. */
const AGREEMENT = 1e-4;
/** Of a step. Rounded times lie nearer to their line, and a lost sample puts them half a step or more off it. */
const MAX_JITTER = 0.3;
const READ_TIMES = 2 ** 16;

const scopeOf = ({ name }: Variable): string => name.slice(0, name.lastIndexOf('.') + 1);
export const keyOf = (variable: Variable): string =>
  variable.name.slice(scopeOf(variable).length).toLowerCase().replaceAll('_', '');
export const isTimeVector = (variable: Variable): boolean =>
  TIME.test(keyOf(variable)) && !variable.complex && Math.max(...variable.shape) === countOf(variable.shape);

/** Those in the signal's own struct, or else in the nearest one around it, or else all. */
function nearest(variables: Variable[], signal: Variable): Variable[] {
  const depth = (one: Variable): number => (signal.name.startsWith(scopeOf(one)) ? scopeOf(one).length : -1);
  const deepest = Math.max(...variables.map(depth));
  return variables.filter((one) => depth(one) === deepest);
}

type Stated = { name: string; value: number };

export async function scalarsNamed(pattern: RegExp, variables: Variable[], signal: Variable): Promise<Stated[]> {
  const named = variables.filter((one) => countOf(one.shape) === 1 && !one.complex && pattern.test(keyOf(one)));
  const stated: Stated[] = [];
  for (const variable of nearest(named, signal)) {
    const [value] = await variable.numbers(0, 1);
    stated.push({ name: variable.name, value: value * (UNITS[pattern.exec(keyOf(variable))?.[1] ?? ''] ?? 1) });
  }
  return stated.filter(({ value }) => Number.isFinite(value));
}

/** The rate with the fewest digits whose period is within `slack` of this one. */
function roundestRate(period: number, slack: number): number {
  const rates = Array.from({ length: 16 }, (_, digits) => Number((1 / period).toPrecision(digits + 1)));
  return rates.find((rate) => Math.abs(1 / rate - period) <= slack) ?? 1 / period;
}

const rateOfPeriod = (period: number): number =>
  roundestRate(period, period * (Math.fround(period) === period ? 2 ** -24 : 2 * Number.EPSILON));

/** `value` is NaN if the times do not rise evenly. */
async function rateOfTimes(times: Variable): Promise<Stated & { first: number }> {
  const steps = countOf(times.shape) - 1;
  const [[first], [last]] = [await times.numbers(0, 1), await times.numbers(steps, 1)];
  const step = (last - first) / steps;
  let jitter = Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  for (let at = 0; at <= steps; at += READ_TIMES) {
    const values = await times.numbers(at, Math.min(READ_TIMES, steps + 1 - at));
    for (let n = 0; n < values.length; n++) jitter = Math.max(jitter, Math.abs(values[n] - first - (at + n) * step));
  }
  const unit = UNITS[TIME.exec(keyOf(times))?.[1] ?? ''] ?? 1;
  const value = jitter < MAX_JITTER * step ? roundestRate(step * unit, (2 * jitter * unit) / steps) : Number.NaN;
  return { name: times.name, value, first: first * unit };
}

/** @param timeTrack A track of the signal's own array that is time. It counts only where nothing else gives the rate. */
export async function axesOf(
  signal: Variable,
  { length, complex }: Contents,
  variables: Variable[],
  options: RecordingOptions,
  report: Report,
  timeTrack?: Variable,
): Promise<Pick<Contents, 'sampleRate' | 'centerFrequency' | 'start'>> {
  const scalars = (pattern: RegExp): Promise<Stated[]> => scalarsNamed(pattern, variables, signal);
  const isRate = ({ value }: Stated): boolean => value > 0 && value < Infinity;
  let rates = (await scalars(RATE)).filter(isRate);
  // Beside a rate, Ts is as often the period of a symbol.
  if (rates.length === 0) rates = (await scalars(PERIOD)).map((one) => ({ ...one, value: rateOfPeriod(one.value) }));
  const vectors = variables.filter((one) => one !== signal && isTimeVector(one) && countOf(one.shape) === length);
  const isGiven = options.sampleRate !== undefined;
  const fallback = timeTrack && rates.length === 0 && !isGiven ? [timeTrack] : [];
  const [vector] = length > 1 ? [...nearest(vectors, signal), ...fallback] : [];
  const times = vector && (await rateOfTimes(vector));
  const [own, ...rest] = [...rates, ...(times ? [times] : [])].filter(isRate);

  if (times && !isRate(times)) {
    const problem = `the times in ${quote(times.name)} do not rise evenly`;
    if (!own && !isGiven) throw report.error(problem, 'sampleRate', give('sampleRate', 'to take the samples as even'));
    report.warn(`${problem}; the samples were taken as even`);
  }
  const rival = rest.find(({ value }) => Math.abs(value / own.value - 1) > AGREEMENT);
  if (rival && !isGiven) {
    const problem = `${quote(own.name)} gives ${own.value} Hz, but ${quote(rival.name)} gives ${rival.value} Hz`;
    throw report.error(problem, 'sampleRate', give('sampleRate'));
  }
  if (own && own === times && !isGiven && !TIME.exec(keyOf(vector))?.[1]) {
    report.warn(`the times in ${quote(own.name)} were taken as seconds`, give('sampleRate', 'if they are not'));
  }
  if (own && !times && !isGiven) {
    const isSymbol = /(?:^|\.)t_?s$/i.test(own.name) && (await scalars(OVERSAMPLING)).length > 0;
    if (isSymbol || (/(?:^|\.)rate$/i.test(own.name) && own.value <= 1)) {
      report.warn(
        `the rate of ${own.value} Hz is a guess from ${quote(own.name)}`,
        give('sampleRate', 'if it is wrong'),
      );
    }
  }

  // Without zoom, an analyser's samples are not tuned to the centre of its display.
  const isTuned = (await scalars(/^inputzoom$/))[0]?.value !== 0;
  const [centre] = [...(await scalars(CENTRE)), ...(complex ? await scalars(BASEBAND_CENTRE) : [])];
  const first = times?.first ?? (await scalars(START))[0]?.value ?? 0;
  const start = Math.abs(first) < EARLIEST_EPOCH ? Math.round(first * (options.sampleRate ?? own?.value ?? 0)) : 0;
  return {
    sampleRate: own?.value,
    centerFrequency: isTuned ? centre?.value : undefined,
    start: (Number.isSafeInteger(start) && start) || undefined,
  };
}
