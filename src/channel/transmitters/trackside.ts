// The high-speed train of 3GPP TS 36.104, annex B.3. The run starts midway between two masts.
import type { TransmitterModel } from './transmitter.js';

export const trackside: TransmitterModel<{ kind: 'trackside'; spacing: number; offset: number }> = {
  kind: 'trackside',
  label: 'Trackside masts',
  affects: 'direct',
  straightOnly: true,
  parameters: {
    spacing: {
      label: 'Spacing',
      hint: 'The distance between masts.',
      type: 'length',
      range: [1e-3, 1e9],
      example: 300,
      slider: [50, 2000, 10],
    },
    offset: {
      label: 'Offset',
      hint: 'Their distance from the track.',
      type: 'length',
      range: [0, 1e9],
      example: 2,
      slider: [1, 200, 1],
    },
  },
  range({ spacing, offset }) {
    const pastMast = (x: number): number => x - (Math.floor(x / spacing) + 0.5) * spacing;
    // Every other mast counts backwards, so that the Doppler shift never jumps.
    const signAt = (x: number): number => (Math.floor(x / spacing) % 2 ? -1 : 1);
    const rangeOf = (past: number): number => Math.sqrt(offset ** 2 + past ** 2);
    return {
      distance: ([x]) => signAt(x) * (rangeOf(pastMast(x)) - rangeOf(spacing / 2)),
      rate: ([x], [speed]) => (signAt(x) * speed * pastMast(x)) / rangeOf(pastMast(x)) || 0,
    };
  },
};
