import { settleScenario, zoomModel } from '../auto.js';
import { type ChannelDraft, type Engine, errorBounds, type Grid } from '../index.js';
import { frameOf, type Subject } from './subject.js';

/** A zoom stretches the colours over whatever is in sight. Under so many error bounds that may be round-off. */
const TRUSTED_BOUNDS = 10;

/** The model's Wigner-Ville spectrum. */
export function channelSubject(engine: Engine, channel: ChannelDraft, grid: Grid): Subject {
  const model = settleScenario({ version: 1, channel, grid });
  const bands = engine.backend !== 'webgl';
  let peak = 0;
  return {
    bounds: zoomModel(model, 'spectrum').bounds,
    async draw(zoom, draft, control) {
      const { grid, viewport } = zoomModel(model, 'spectrum', zoom, bands).frame;
      const frame = await frameOf(engine, (live) =>
        live.spectrum(model.channel, grid, { ...control, draft, viewport }),
      );
      if (!zoom.time && !zoom.across) peak = frame.max;
      const warnings = [...frame.warnings, ...model.warnings];
      const share = Math.max(frame.max, -frame.min) / peak;
      if (share < TRUSTED_BOUNDS * errorBounds[frame.backend])
        warnings.push(`All in sight is at most ${share.toExponential(0)} of the peak, so it may be round-off.`);
      // With no row left out, a draft of the model is the finished picture.
      return { frame: { ...frame, warnings }, caption: 'The model’s Doppler spectrum', draft: Boolean(frame.draft) };
    },
  };
}
