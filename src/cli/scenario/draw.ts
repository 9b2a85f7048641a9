import { tapsOf } from '../../channel/multipath/taps.js';
import { defaults } from '../../core/defaults.js';
import { suitedOptions, unsuitedOptions } from '../../engine/draw-options.js';
import { counted } from '../../formats/messages.js';
import type { ChannelDraft, DrawOptions, Scenario, TapOptions } from '../../index.js';
import { given } from '../flags/flag.js';
import { warn } from '../output/complaints.js';

const NAMES = ['seed', 'generator', 'rays'] as const;

/** A flag for one generator sets aside what the scenario says of the other, and so does a channel that cannot take it. */
export function drawOf(
  flags: DrawOptions,
  { simulation = {}, view }: Partial<Scenario>,
  channel: ChannelDraft,
): DrawOptions {
  const kept = { ...simulation };
  if (flags.generator === 'gaussian') delete kept.rays;
  if (flags.rays !== undefined) delete kept.generator;
  // The workbench saves a generator whatever the channel.
  if (!view)
    warn(
      unsuitedOptions(channel, kept).map(
        ([name, allowed]) => `The scenario's ${name} was set aside, since it must be ${allowed}.`,
      ),
    );
  return { ...given(suitedOptions(channel, kept), [...NAMES]), ...given(flags, [...NAMES]) };
}

type Which = Pick<TapOptions, 'realization' | 'realizations'>;

/** What the workbench saves as `realizations` is the size of its ensemble, and a flag for one realization asks for one. */
export function realizationsOf(flags: Which, { simulation = {}, view }: Partial<Scenario>): Which {
  const names: (keyof Which)[] = ['realization', 'realizations'];
  const saved = given(simulation, flags.realization !== undefined || view ? ['realization'] : names);
  return { ...saved, ...given(flags, names) };
}

function describeGenerator(
  { generator, rays = defaults.rays }: DrawOptions,
  { scattering, multipath, transmitter }: ChannelDraft,
): string[][] {
  if (scattering?.kind === 'none' || tapsOf(multipath).clusters) return [];
  if (generator === 'gaussian') return [['Generator', 'gaussian']];
  const advice = [
    '',
    'A predictor learns them as tones. For prediction, or the statistics of one run, use --generator gaussian.',
  ];
  return [
    ['Generator', `${rays} ${rays === 1 ? 'ray' : 'rays'}: right on average over realizations`],
    ...(unsuitedOptions({ transmitter }, { generator: 'gaussian' }).length > 0 ? [] : [advice]),
  ];
}

/** Lines of the summary, for a result that is made of single realizations. */
export function describeDraw(options: DrawOptions & Which, channel: ChannelDraft): string[][] {
  const { seed = 0, realization = 0, realizations = 1 } = options;
  const first = realization === 0 ? '' : `, from number ${realization}`;
  return [
    ['Fading', `${counted(realizations, 'realization')} of seed ${seed}${first}`],
    ...describeGenerator(options, channel),
  ];
}

/** The same for a mean, which needs no advice about single realizations. */
export const describeEnsemble = (options: DrawOptions & Which, channel: ChannelDraft): string[][] =>
  describeDraw(options, channel).filter(([name]) => name !== '');
