// Finds the signal among the variables of a MATLAB or NumPy file.
import { listOf, quote, type Report } from '../messages.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { axesOf, isTimeVector, keyOf, scalarsNamed } from './axes.js';
import { refuseSpectrum, voltsOf } from './keysight.js';
import { openBesideTime } from './time-track.js';
import { countOf, type Variable, type Variables } from './variable.js';

/** Beside a longer array, one of this many numbers or fewer is a setting, such as a range or a date. */
const MAX_SETTING = 8;
const PAIRS = ['i,q', 're,im', 'real,imag', 'idata,qdata', 'datai,dataq'];

/** One variable, or two as I and Q. */
type Choice = Variable[];

const nameOf = (choice: Choice): string => choice.map(({ name }) => name).join(',');
const canPair = (i: Variable, q: Variable): boolean => !i.complex && !q.complex && `${i.shape}` === `${q.shape}`;

function candidatesIn(numeric: Variable[]): Choice[] {
  const narrowed = (all: Variable[], keep: (one: Variable) => boolean): Variable[] =>
    all.some(keep) ? all.filter(keep) : all;
  const arrays = numeric.filter(({ shape }) => countOf(shape) > 1);
  const signals = narrowed(
    narrowed(arrays, (one) => !isTimeVector(one)),
    ({ shape }) => countOf(shape) > MAX_SETTING,
  );
  // What this program writes of a single sample.
  if (signals.length === 0) return numeric.filter(({ name }) => name === 'x').map((one) => [one]);
  const pairs = PAIRS.map((pair) =>
    pair.split(',').flatMap((key) => signals.filter((one) => keyOf(one) === key)),
  ).filter(([i, q, more]) => q && !more && keyOf(i) !== keyOf(q) && canPair(i, q));
  return [...pairs, ...signals.filter((one) => !pairs.flat().includes(one)).map((one) => [one])];
}

function choose({ numeric, others }: Variables, { variable }: RecordingOptions, report: Report): Choice {
  const candidates = candidatesIn(numeric);
  const ask = (problem: string): Error =>
    candidates.length > 0 ? report.ask(problem, 'variable', candidates.map(nameOf)) : report.error(problem);
  if (variable === undefined) {
    if (candidates.length === 1) return candidates[0];
    if (candidates.length > 1) throw ask(`the file holds ${candidates.length} arrays that may be the signal`);
    const reasons = [...others].map(([name, reason]) => `${quote(name)} ${reason}`);
    throw ask(`the file holds no array of numbers${reasons.length > 0 ? `: ${listOf(reasons, 'and', 4)}` : ''}`);
  }
  const wanted = String(variable);
  const names = numeric.some(({ name }) => name === wanted) ? [wanted] : wanted.split(',').map((name) => name.trim());
  const choice = names.map((name) => {
    const found = numeric.find((one) => one.name === name);
    if (found) return found;
    throw ask(others.has(name) ? `${quote(name)} ${others.get(name)}` : `the file has no variable ${quote(name)}`);
  });
  if (choice.length === 1 || (choice.length === 2 && canPair(choice[0], choice[1]))) return choice;
  throw ask(`${quote(wanted)} cannot be I and Q, which are two real arrays of one shape`);
}

/** Two real signals of one length, as a complex one. */
export function asIAndQ(i: Contents, q: Contents): Contents {
  const read: Contents['read'] = async (offset, count, reuse) => ({
    real: (await i.read(offset, count, reuse)).real,
    imag: (await q.read(offset, count, reuse?.imag && { real: reuse.imag })).real,
  });
  return {
    ...i,
    format: i.format.replace(/, r(\w+)$/, ', c$1'),
    length: Math.min(i.length, q.length),
    complex: true,
    read,
  };
}

export async function readVariables(
  variables: Variables,
  options: RecordingOptions,
  report: Report,
): Promise<Contents> {
  const choice = choose(variables, options, report);
  const [signal, q] = choice;
  const [runs] = await scalarsNamed(/^realizations$/, variables.numeric, signal);
  await refuseSpectrum(signal, variables.numeric, report);
  const open = async (variable: Variable, choice: { track?: number; iq?: boolean }): Promise<Contents> => {
    const inVolts = await voltsOf(variable, variables.numeric);
    const opened = await variable.open({ ...choice, asCounts: inVolts !== undefined }, runs?.value);
    return inVolts?.(opened) ?? opened;
  };
  const wanted = { track: options.track, iq: options.iq && !q };
  const { contents: first, times } = q
    ? { contents: await open(signal, wanted), times: undefined }
    : await openBesideTime((choice) => open(signal, choice), wanted, report);
  const contents = q ? asIAndQ(first, await open(q, { track: options.track ?? 0 })) : first;
  const axes = await axesOf(signal, contents, variables.numeric, options, report, times);
  return { ...contents, ...axes, format: contents.format.replace(',', () => ` ${quote(nameOf(choice))},`) };
}
