import { defaults } from '../../core/defaults.js';
import type { ChannelDraft, DrawOptions } from '../../index.js';
import { given } from '../flags/flag.js';

const NAMES = ['seed', 'generator', 'rays'] as const;

/** A flag for one generator sets aside what the scenario says of the other. */
export function drawOf(flags: DrawOptions, saved: DrawOptions = {}): DrawOptions {
  const kept = { ...saved };
  if (flags.generator === 'gaussian') delete kept.rays;
  if (flags.rays !== undefined) delete kept.generator;
  return { ...given(kept, [...NAMES]), ...given(flags, [...NAMES]) };
}

/** Lines of the summary, for a result that is made of single realizations. */
export function describeGenerator(
  { generator, rays = defaults.rays }: DrawOptions,
  { scattering }: ChannelDraft,
): string[][] {
  if (scattering?.kind === 'none') return [];
  if (generator === 'gaussian') return [['Generator', 'gaussian']];
  return [
    ['Generator', `${rays} ${rays === 1 ? 'ray' : 'rays'}: right on average over realizations`],
    ['', 'A predictor learns them as tones. For prediction, or the statistics of one run, use --generator gaussian.'],
  ];
}
