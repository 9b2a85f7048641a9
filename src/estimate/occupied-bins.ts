// Which bins of a frame hold the fading. Single rays leave gaps inside it, and spurs may lie outside it.

export type IndexRange = [from: number, to: number];

const SIGNIFICANT = 12; // The log-likelihood ratio of a run of signal. Noise reaches it about once in 100,000 bins.
const INDEPENDENCE = 0.85; // Frames that overlap are not quite separate observations.
const TONE_BINS = 8; // The widest run that one tone makes, and so the narrowest gap that counts.
const GAP_BETWEEN_SIGNALS = 0.4; // Of the whole span: wider than the gaps between rays in the middle of the U.
const GAP_AT_EDGE = 0.06; // Rays crowd at the edges, so there a far narrower gap already sets a spur apart.

/** The runs that are likelier signal of `snr` times the noise than noise alone, by Page's cumulative sum. */
export function significantRuns(spectra: Float64Array[], noise: number, snr: number): IndexRange[] {
  const [gain, cost] = [(INDEPENDENCE * snr) / (1 + snr) / noise, INDEPENDENCE * Math.log1p(snr)];
  const size = spectra[0].length;
  const runs: IndexRange[] = [];
  let [from, to, score, top] = [0, 0, 0, 0];
  for (let bin = 0; bin < size; bin++) {
    for (const powers of spectra) score += gain * powers[bin] - cost;
    if (score > top) [to, top] = [bin + 1, score];
    if (score > 0 && score > top - SIGNIFICANT && bin < size - 1) continue;
    if (top > SIGNIFICANT) runs.push([from, to]);
    [from, score, top] = [bin + 1, 0, 0];
  }
  return runs;
}

export const spanOf = (runs: IndexRange[]): IndexRange => [runs[0][0], runs[runs.length - 1][1]];
const widthOf = (runs: IndexRange[]): number => runs[runs.length - 1][1] - runs[0][0];

function widestSignal(runs: IndexRange[]): IndexRange[] {
  const minGap = Math.max(TONE_BINS, GAP_BETWEEN_SIGNALS * widthOf(runs));
  const split = runs.findIndex((run, index) => index > 0 && run[0] - runs[index - 1][1] > minGap);
  if (split < 0) return runs;
  const [lower, upper] = [widestSignal(runs.slice(0, split)), widestSignal(runs.slice(split))];
  return widthOf(lower) > widthOf(upper) ? lower : upper;
}

/** The span of the widest signal, less any lone tone beside it. */
export function spanWithoutSpurs(all: IndexRange[]): IndexRange {
  const runs = [...widestSignal(all)];
  const minGap = Math.max(TONE_BINS, GAP_AT_EDGE * widthOf(runs));
  const isSpur = (end: IndexRange, gap: number): boolean => widthOf([end]) <= TONE_BINS && gap > minGap;
  if (runs.length > 1 && isSpur(runs[0], runs[1][0] - runs[0][1])) runs.shift();
  const [before, last] = runs.slice(-2);
  if (last && isSpur(last, last[0] - before[1])) runs.pop();
  return spanOf(runs);
}
