// Regions as a recording's frames meet them: in samples from its first, and cycles per sample.

import { clamp, lastAtMost } from '../../core/math.js';
import type { RecordShape } from '../../distributions/distribution.js';
import type { Band } from '../../dsp/band.js';
import { nyquistBand } from '../../dsp/nyquist.js';
import type { BandRegion } from '../options.js';
import { edgeAt } from './check-regions.js';

export class PlacedRegion {
  /** Its first and last instant within the record. The first is the later if it lies outside. */
  readonly from: number;
  readonly to: number;
  /** Whether it reaches each end of the record. It then goes on beyond, so that what is kept does not fade there. */
  readonly open: [start: boolean, end: boolean];
  private readonly instants: number[];
  private readonly edges: number[][];
  private readonly axis: Band;

  /** @param slack Within so many samples of an end, it counts as reaching it. */
  constructor({ times, low, high }: BandRegion, record: RecordShape & { start?: number }, slack = 1) {
    const { sampleRate, length, start = 0 } = record;
    this.instants = Array.from(times, (time) => time * sampleRate - start);
    this.edges = [low, high].map((edge) => this.instants.map((_, at) => edgeAt(edge, at) / sampleRate));
    this.axis = nyquistBand(record.complex);
    const [first, last] = [this.instants[0], this.instants[times.length - 1]];
    // A sample stands for half a step to each side.
    [this.from, this.to] = [Math.max(-0.5, first), Math.min(length - 0.5, last)];
    this.open = [this.from + 0.5 < slack, length - 0.5 - this.to < slack];
  }

  /** Whether it has any frame whose middle lies from `first` to `last`. */
  meets(first: number, last: number): boolean {
    return this.from < this.to && (this.open[0] || last >= this.from) && (this.open[1] || first <= this.to);
  }

  /** What it covers of the axis at an instant, or at the nearest one that it has. */
  bandAt(instant: number): Band {
    const { instants, edges, axis } = this;
    const within = clamp(instant, this.from, this.to);
    const at = clamp(lastAtMost(instants, within), 0, instants.length - 2);
    const share = (within - instants[at]) / (instants[at + 1] - instants[at]) || 0;
    return edges.map((edge) => clamp(edge[at] + share * (edge[at + 1] - edge[at]), ...axis)) as Band;
  }

  /** Even steps through its time in the record, enough of them to meet each of its corners. */
  probes(): number[] {
    const count = this.from < this.to ? clamp(4 * this.instants.length, 8, 256) : 0;
    return Array.from({ length: count }, (_, step) => this.from + ((step + 0.5) * (this.to - this.from)) / count);
  }

  /** Its mean width, which is 0 if it lies outside the record. */
  width(): number {
    const bands = this.probes().map((instant) => this.bandAt(instant));
    return bands.reduce((sum, [low, high]) => sum + (high - low) / bands.length, 0);
  }
}

/** What the regions cover of the frame at an instant, as bands that do not overlap. */
export function maskAt(regions: PlacedRegion[], instant: number): Band[] {
  const bands = regions
    .filter((region) => region.meets(instant, instant))
    .map((region) => region.bandAt(instant))
    .filter(([low, high]) => low < high)
    .sort((a, b) => a[0] - b[0]);
  const joined: Band[] = [];
  for (const band of bands) {
    const last = joined.at(-1);
    if (last && band[0] <= last[1]) last[1] = Math.max(last[1], band[1]);
    else joined.push(band);
  }
  return joined;
}
