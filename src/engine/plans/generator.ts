// A call's generator of fading: what it puts in each task, and what that costs.
import type { FadingSource, GaussianTaps, Rays } from '../../backends/jobs.js';
import { CELLS_PER_PRODUCT } from '../../backends/matrix-products.js';
import { waveCells } from '../../backends/wave-windows.js';
import { kroneckerWeights } from '../../channel/antennas/kronecker.js';
import { type Streams, streamsOf } from '../../channel/antennas/streams.js';
import type { Channel } from '../../channel/channel.js';
import { ClusterRays, weightedRays } from '../../channel/clusters/cluster-rays.js';
import { wavesOf, widenedSpectra } from '../../channel/gaussian.js';
import type { Path } from '../../channel/path.js';
import { keysOf, keysOfStream, randomKeys } from '../../channel/random.js';
import { joinedRays } from '../../channel/ray-table.js';
import { advanceRays, Realizations, type Stream, termsAt } from '../../channel/rays.js';
import { defaults } from '../../core/defaults.js';
import type { DoubleDouble } from '../../core/double-double.js';
import { limits } from '../../core/limits.js';
import { LruCache } from '../../core/lru-cache.js';
import { grouped, refuse } from '../../core/schema.js';
import { SpareArrays } from '../../core/spare-arrays.js';
import type { Floats } from '../../dsp/workspace.js';
import { unsuitedOptions } from '../draw-options.js';
import type { DrawOptions } from '../options.js';

const CELLS_PER_RAY = 1 / 4;
/** Correlated antennas need the rays of all their independent gains in one task, and so in one buffer of a GPU. */
const MOST_MIXED_RAYS = 2 ** 21;
const FIRST_PAIR = [0, 1];
/** Places are counted modulo so many wavelengths, which keeps them safe integers. */
const FARTHEST = 2 ** 50;

function placeOf(wavelengths: DoubleDouble): GaussianTaps['place'][number] {
  const [high, low] = wavelengths.map((part) => part % FARTHEST);
  const rest = (high % 1) + (low % 1);
  return { whole: Math.trunc(high) + Math.trunc(low) + Math.floor(rest), fraction: rest - Math.floor(rest) };
}

/**
 * What a backend gives of each realization: the `summed` taps of one pair of antennas, which is the gain at the carrier,
 * that pair's taps `apart`, or the taps apart of `many` pairs.
 */
type Gains = 'summed' | 'apart' | 'many';

interface Request {
  channel: Channel;
  path: Path;
  options: DrawOptions;
  /** What the options are called in a message. */
  field: string;
  floats: Floats;
}

type Drawn = Omit<Rays, 'origin' | 'gaussian'> & { waves?: GaussianTaps['realizations'] };

/** A range of realizations or of pairs is its first and its count. */
export class FadingGenerator {
  /** The fields of the job. */
  readonly source: FadingSource;
  readonly warnings: string[];
  private readonly path: Path;
  private readonly seed: number;
  private readonly floats: Floats;
  private readonly rays: Realizations | ClusterRays;
  private readonly correlated?: number[][];
  private readonly spare = new SpareArrays();
  private readonly streams = new LruCache<Streams>(4);

  constructor(
    { channel, path, options, field, floats }: Request,
    private readonly gains: Gains,
  ) {
    for (const [name, allowed] of unsuitedOptions(channel, options)) refuse(`${field}.${name}`, options[name], allowed);
    const { seed = 0, rays, generator = 'rays' } = options;
    const [isGaussian, { clusters }] = [generator === 'gaussian', path.scattered];
    [this.path, this.seed, this.floats] = [path, seed, floats];
    const scattered = isGaussian ? 0 : (rays ?? defaults.rays);
    this.rays = clusters
      ? new ClusterRays(path, clusters, seed, this.spare)
      : new Realizations(path, seed, scattered, this.spare);
    this.correlated = kroneckerWeights(path.antennas);
    this.source = isGaussian && path.direct.share < 1 ? { path, waves: wavesOf(path) } : { path };
    this.warnings = isGaussian ? widenedSpectra(path) : [];
    if (isGaussian && rays) this.warnings.push(`The gaussian generator has no use for rays, so ${rays} was ignored.`);

    const taps = path.taps.shares.length;
    const mixed = this.correlated?.[0].length ?? 1;
    const most = Math.floor(Math.min(gains === 'summed' ? limits.rays : Infinity, MOST_MIXED_RAYS / mixed) / taps);
    const antennas = mixed > 1 ? ' and these antennas' : '';
    if (!clusters && scattered > most)
      refuse(`${field}.rays`, scattered, `at most ${grouped(most)} with ${taps} taps${antennas}`);
  }

  /** Whether pairs share their rays, so that a task should take all that it can. */
  get isShared(): boolean {
    return this.rays instanceof ClusterRays || this.correlated !== undefined;
  }

  /** What one realization takes: its rays, the sums that they make up at each sample, and the weights that mix those. */
  sizes(pairs = FIRST_PAIR): Record<'rays' | 'sums' | 'weights', number> {
    const [{ rays }, taps] = [this, this.path.taps.shares.length];
    if (rays instanceof ClusterRays) {
      const all = taps * rays.perCluster;
      return this.gains === 'many'
        ? { rays: all, sums: all, weights: all * pairs[1] }
        : { rays: all, sums: taps, weights: 0 };
    }
    const { streams, weights = [] } = this.streamsOf(pairs);
    return { rays: taps * streams.length * rays.perTap, sums: taps * streams.length, weights: taps * weights.length };
  }

  /**
   * The work of one realization, in cells: at each sample, and before a task's first.
   * @param apart The most wavelengths from one sample to the next.
   */
  cells(apart: number, pairs = FIRST_PAIR): { each: number; first: number } {
    const [{ waves }, { rays, sums, weights }] = [this.source, this.sizes(pairs)];
    const { each = 0, first = 0 } = waves
      ? waveCells(waves, this.gains === 'summed' ? sums / this.path.taps.shares.length : sums, sums, apart)
      : {};
    return { each: each + rays * CELLS_PER_RAY + weights * CELLS_PER_PRODUCT, first };
  }

  /** Draws some realizations, and gives them as they are at any sample. */
  draw(realizations: number[], pairs = FIRST_PAIR, gain = 1): (origin: number) => Rays {
    const { path, rays } = this;
    const { waves, table, ...drawn } =
      rays instanceof ClusterRays
        ? this.drawClusters(rays, realizations, pairs, gain)
        : this.drawStreams(rays, realizations, pairs, gain);
    if (this.gains === 'summed') drawn.perRealization *= path.taps.shares.length;
    return (origin) => {
      const terms = termsAt(path, origin);
      const place = terms.filter((_, term) => path.terms[term].kind === 'travel').map(placeOf);
      const gaussian = waves && { place, realizations: waves };
      return { ...drawn, origin, table: advanceRays(table, terms), gaussian, pairs: pairs[1] };
    };
  }

  /** Takes back the memory of rays that nothing will use again. */
  recycle({ table, mixing }: Rays): void {
    const weights = mixing && this.rays instanceof ClusterRays ? [mixing.real, mixing.imag] : [];
    for (const array of [table.values, ...weights]) this.spare.give(array);
  }

  /** The first pair of correlated antennas has a single antenna's gain, so alone it needs no mixing. */
  private streamsOf(pairs: number[]): Streams {
    const correlated = this.gains === 'many' || pairs[0] > 0 ? this.correlated : undefined;
    return this.streams.get(pairs, () => streamsOf(correlated, pairs, this.path.direct.share > 0));
  }

  private drawClusters(rays: ClusterRays, realizations: number[], pairs: number[], gain: number): Drawn {
    if (this.gains !== 'many')
      return {
        table: weightedRays(rays.draw(realizations, pairs, gain, Float64Array)),
        perRealization: rays.perCluster,
      };
    const { table, ...weights } = rays.draw(realizations, pairs, gain, this.floats);
    return { table, perRealization: 1, mixing: { ...weights, rows: pairs[1], columns: rays.perCluster } };
  }

  private drawStreams(rays: Realizations, realizations: number[], pairs: number[], gain: number): Drawn {
    const { streams, weights } = this.streamsOf(pairs);
    const real = weights && new this.floats(weights);
    // A sum runs over rays that lie together, so for summed taps each stream is drawn whole. That is of one realization.
    const lots = this.gains === 'summed' ? streams.map((stream) => [stream]) : [streams];
    return {
      table: joinedRays(lots.map((lot) => rays.draw(realizations, lot, gain))),
      perRealization: rays.perTap,
      mixing: real && { real, imag: new this.floats(real.length), rows: pairs[1], columns: streams.length },
      waves: this.source.waves && lots.flatMap((lot) => this.gaussianTaps(realizations, lot, gain)),
    };
  }

  private gaussianTaps([first, count]: number[], streams: Stream[], gain: number): GaussianTaps['realizations'] {
    const { taps, direct, scattered } = this.path;
    const realizations = Array.from({ length: count }, (_, at) => {
      const keys = randomKeys(this.seed, first + at, 'amplitude');
      return taps.shares.flatMap((share, tap) =>
        streams.map(({ index }) => ({
          keys: keysOfStream(keysOf([...keys, tap]), index ?? 0),
          gain: index === undefined ? 0 : gain * Math.sqrt(share * (1 - direct.share)),
          spectrum: scattered.spectra ? tap : 0,
        })),
      );
    });
    return this.gains === 'summed' ? realizations : realizations.flat().map((tap) => [tap]);
  }
}
