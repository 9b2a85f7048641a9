// Which generators of fading a channel can take.
import type { ChannelDraft } from '../channel/channel.js';
import { tapsOf } from '../channel/multipath/taps.js';
import { TRANSMITTERS } from '../channel/transmitters/index.js';
import { describedAs } from '../core/description.js';
import type { DrawOptions } from './options.js';

type Drawn = Pick<ChannelDraft, 'multipath' | 'transmitter'>;

/** Those that the model does not define for this channel, each with what is allowed. */
export function unsuitedOptions(
  { multipath, transmitter }: Drawn,
  options: DrawOptions,
): [name: 'generator' | 'rays', allowed: string][] {
  const { clusters } = tapsOf(multipath);
  if (clusters)
    return (['generator', 'rays'] as const)
      .filter((name) => options[name] !== undefined)
      .map((name) => [name, `left out with ${clusters}, which has rays of its own`]);
  const moves = transmitter && describedAs(TRANSMITTERS, transmitter.kind).moves;
  return moves && options.generator === 'gaussian' ? [['generator', '"rays" with a transmitter that moves']] : [];
}

/**
 * A scenario's settings, less any `generator` or `rays` that this channel would refuse.
 * @example
 * const clustered = { multipath: { profile: 'CDL-C', delaySpread: 3e-7 } };
 * const { seed } = suitedOptions(clustered, { seed: 1, generator: 'gaussian' });
 */
export function suitedOptions<Options extends DrawOptions>(channel: Drawn, options: Options): Options {
  const kept = { ...options };
  for (const [name] of unsuitedOptions(channel, options)) delete kept[name];
  return kept;
}
