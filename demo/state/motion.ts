import type { ChannelDraft, Motion } from 'wignerscope';
import { powerDelayProfile } from 'wignerscope/auto';

export const isRoute = (motion: Motion): boolean => 'times' in motion && motion.headings !== undefined;

/** Whether its taps say for themselves where the power comes from, which leaves the scattering no part. */
export const hasOwnSpectra = ({ multipath }: ChannelDraft): boolean =>
  powerDelayProfile({ multipath }).spectra !== undefined;

/** The motion then plays no part either. */
export const isIonospheric = ({ multipath }: Pick<ChannelDraft, 'multipath'>): boolean =>
  powerDelayProfile({ multipath }).spectra === 'ionosphere';
