// A call's generator of fading: what it puts in each task, and what that costs.
import type { FadingSource, GaussianTaps, Rays } from '../../backends/jobs.js';
import { waveCells } from '../../backends/wave-windows.js';
import { wavesOf } from '../../channel/gaussian.js';
import type { Path } from '../../channel/path.js';
import { keysOf, randomKeys } from '../../channel/random.js';
import { advanceRays, Realizations, termsAt } from '../../channel/rays.js';
import { defaults } from '../../core/defaults.js';
import type { DoubleDouble } from '../../core/double-double.js';
import { limits } from '../../core/limits.js';
import { grouped, refuse } from '../../core/schema.js';
import type { DrawOptions } from '../options.js';

const CELLS_PER_RAY = 1 / 4;
/** Places are counted modulo so many wavelengths, which keeps them safe integers. */
const FARTHEST = 2 ** 50;

function placeOf(wavelengths: DoubleDouble): GaussianTaps['place'][number] {
  const [high, low] = wavelengths.map((part) => part % FARTHEST);
  const rest = (high % 1) + (low % 1);
  return { whole: Math.trunc(high) + Math.trunc(low) + Math.floor(rest), fraction: rest - Math.floor(rest) };
}

export class FadingGenerator {
  /** The fields of the job. */
  readonly source: FadingSource;
  readonly warnings: string[];
  private readonly rays: Realizations;
  private readonly seed: number;

  /** @param taps Whether a backend gives each tap's gain `apart`, or their sum, which is the gain at the carrier. */
  constructor(
    private readonly path: Path,
    { seed = 0, rays, generator = 'rays' }: DrawOptions,
    private readonly taps: 'apart' | 'summed',
  ) {
    const isGaussian = generator === 'gaussian';
    this.seed = seed;
    this.rays = new Realizations(path, seed, isGaussian ? 0 : (rays ?? defaults.rays));
    this.source = isGaussian && path.direct.share < 1 ? { path, waves: wavesOf(path) } : { path };
    this.warnings = isGaussian && rays ? [`The gaussian generator has no use for rays, so ${rays} was ignored.`] : [];
  }

  /** Of one realization, in all its taps. */
  get rayCount(): number {
    return this.rays.perRealization;
  }

  /** One sum takes only so many. */
  refuseManyRays(field: string): void {
    const [{ scattered }, taps] = [this.rays, this.path.taps.shares.length];
    const most = Math.floor(limits.rays / taps);
    if (this.taps === 'summed' && scattered > most)
      refuse(field, scattered, `at most ${grouped(most)} with ${taps} taps`);
  }

  /**
   * The work of one realization, in cells: at each sample, and before a task's first.
   * @param apart The most wavelengths from one sample to the next.
   */
  cells(apart: number): { each: number; first: number } {
    const { waves } = this.source;
    const taps = this.path.taps.shares.length;
    const { each = 0, first = 0 } = waves ? waveCells(waves, this.taps === 'apart' ? taps : 1, taps, apart) : {};
    return { each: each + this.rayCount * CELLS_PER_RAY, first };
  }

  /** Draws `count` realizations in a row, and gives them as they are at any sample. */
  draw(first: number, count: number, gain = 1): (origin: number) => Rays {
    const { path, rays } = this;
    const drawn = rays.draw(first, count, gain);
    const perRealization = this.taps === 'apart' ? rays.perTap : rays.perRealization;
    const realizations = this.source.waves && this.gaussianTaps(first, count, gain);
    return (origin) => {
      const terms = termsAt(path, origin);
      const place = terms.filter((_, term) => path.terms[term].kind === 'travel').map(placeOf);
      const gaussian = realizations && { place, realizations };
      return { origin, table: advanceRays(drawn, terms), perRealization, gaussian };
    };
  }

  private gaussianTaps(first: number, count: number, gain: number): GaussianTaps['realizations'] {
    const { taps, direct } = this.path;
    const realizations = Array.from({ length: count }, (_, index) => {
      const keys = randomKeys(this.seed, first + index, 'amplitude');
      return taps.shares.map((share, tap) => ({
        keys: keysOf([...keys, tap]),
        gain: gain * Math.sqrt(share * (1 - direct.share)),
      }));
    });
    return this.taps === 'summed' ? realizations : realizations.flat().map((tap) => [tap]);
  }
}
