import type { SignalReader } from '../../core/results.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import { halfWindow, windowSum } from '../../dsp/windows.js';
import type { BandRegion, ExtractOptions } from '../options.js';
import { checkRegions, edgeAt } from './check-regions.js';
import { chooseMaxLag } from './choose-window.js';
import { PlacedRegion } from './mask.js';

type Axes = Omit<SignalReader, 'read'>;

export interface Extraction {
  /** Those that cover any of the record. */
  regions: PlacedRegion[];
  /** The window from its middle out, for lags 0 to `maxLag`. */
  weights: Float64Array;
  /** Its effective length, (Σw)²/Σw², in samples. */
  span: number;
  hop: number;
  warnings: string[];
}

const SHOWN = 3;
const rounded = (value: number): number => Number(value.toPrecision(6));

/** A warning that names the first few regions of which it holds, if there are any. */
function about(found: boolean[], fault: string): string[] {
  const names = found.flatMap((holds, at) => (holds ? [at + 1] : []));
  if (names.length === 0) return [];
  const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : '';
  const several = `Each of regions ${names.slice(0, SHOWN).join(', ')}${more}`;
  return [`${found.length === 1 ? 'The region' : names.length === 1 ? `Region ${names[0]}` : several} ${fault}`];
}

function describeExtent(record: Axes): string {
  const { start = 0, length, sampleRate, centerFrequency } = record;
  const seconds = [start, start + length].map((sample) => rounded(sample / sampleRate));
  const hertz = nyquistBand(record.complex, sampleRate).map(rounded);
  return `${seconds.join(' to ')} s and ${hertz.join(' to ')} Hz${centerFrequency ? ' from its centre frequency' : ''}`;
}

/** Says what to do if a region that missed the record is in radio frequencies, as SigMF's annotations are. */
function radioHint(missed: BandRegion[], { centerFrequency = 0, sampleRate }: Axes): string {
  const isRadio = ({ low, high }: BandRegion): boolean => {
    const middle = (edgeAt(low, 0) + edgeAt(high, 0)) / 2;
    return Math.abs(middle) > sampleRate / 2 && Math.abs(middle - centerFrequency) <= sampleRate / 2;
  };
  return missed.some(isRadio) ? ` Subtract ${centerFrequency} Hz from radio frequencies.` : '';
}

export function settleExtraction(record: Axes, options: ExtractOptions): Extraction {
  checkRegions(options.regions, 'options.regions');
  const placed = (slack?: number): PlacedRegion[] =>
    options.regions.map((region) => new PlacedRegion(region, record, slack));
  const maxLag = options.maxLag ?? chooseMaxLag(placed().filter((region) => region.width() > 0));
  const weights = halfWindow(options.window ?? 'hann', maxLag);
  const span = windowSum(weights, 1) ** 2 / windowSum(weights, 2);
  // A quarter of a Hann window, and as many frames to the effective length of any other.
  const hop = Math.max(1, Math.round((3 / 8) * span));
  // A ridge often lacks the last few rows before an end, which the frames are too far apart to tell.
  const all = placed(hop);
  const widths = all.map((region) => region.width());
  const regions = all.filter((_, at) => widths[at] > 0);

  const isLine = options.regions.map(({ times, low, high }) =>
    Array.from(times).every((_, at) => edgeAt(low, at) === edgeAt(high, at)),
  );
  const isOutside = widths.map((width, at) => width === 0 && !isLine[at]);
  const hint = radioHint(
    options.regions.filter((_, at) => isOutside[at]),
    record,
  );
  const isFine = all.map(
    ({ from, to, open }, at) => widths[at] > 0 && (widths[at] * span < 1 || (to - from < span && open.includes(false))),
  );
  const [seconds, hertz] = [span / record.sampleRate, record.sampleRate / span].map((size) => +size.toPrecision(3));
  const warnings = [
    ...about(isOutside, `covers nothing of the recording, which spans ${describeExtent(record)}.${hint}`),
    ...about(isLine, 'has no width, so it covers nothing: put low under high.'),
    ...about(
      isFine,
      `is finer than the window's ${seconds} s or ${hertz} Hz, so only a part of what it holds is taken.`,
    ),
  ];
  return { regions, weights, span, hop, warnings };
}
