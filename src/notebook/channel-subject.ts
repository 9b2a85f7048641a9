import { roundOffWarnings, type SettledScenario, settleScenario, zoomModel } from '../auto.js';
import { topDoppler } from '../channel/doppler.js';
import { compileChannel } from '../channel/path.js';
import { defaults } from '../core/defaults.js';
import { USUAL_DURATION } from '../engine/settle-run.js';
import { type ChannelDraft, type Engine, type Grid, settleRun } from '../index.js';
import { formatQuantity } from '../plot/axes.js';
import { frameOf, type Subject } from './subject.js';

/** Under so many steps of the window's resolution, a spectrum shows little but the window. */
const FEWEST_RESOLVED = 4;

/** A view cannot be moved past its grid, and one row for each sample would end before the motion shows. */
function longEnough(draft: ChannelDraft, asked: Grid): Grid {
  const { channel, grid } = settleRun(draft, asked);
  const { hop, duration, rows = defaults.rows } = grid;
  const isShort = hop === undefined && duration === undefined && rows * channel.samplePeriod < USUAL_DURATION;
  return isShort ? { ...asked, duration: USUAL_DURATION } : asked;
}

/** A channel that is sampled for a wideband signal has all of its Doppler spectrum in one cell, at any zoom. */
function resolutionWarnings({ channel, grid }: SettledScenario): string[] {
  const [from, to] = [0, grid.rows - 1].map((row) => (grid.start + row * grid.hop) * channel.samplePeriod);
  const maxDoppler = topDoppler(compileChannel(channel), from, to);
  const resolution = 1 / (2 * grid.maxLag * channel.samplePeriod);
  if (!(maxDoppler > 0 && 2 * maxDoppler < FEWEST_RESOLVED * resolution)) return [];
  const [shift, step] = [maxDoppler, resolution].map((hertz) => formatQuantity(hertz, 'Hz', 2));
  return [
    `The Doppler shift is at most ${shift}, but the window resolves only about ${step}. ` +
      'Leave out samplePeriod to have a suitable one chosen.',
  ];
}

/** The model's Wigner-Ville spectrum. */
export function channelSubject(engine: Engine, channel: ChannelDraft, grid: Grid): Subject {
  const model = settleScenario({ version: 1, channel, grid: longEnough(channel, grid) });
  const doubts = [...model.warnings, ...resolutionWarnings(model)];
  const bands = engine.backend !== 'webgl';
  let peak = 0;
  return {
    bounds: zoomModel(model, 'spectrum').bounds,
    mode: 'theory',
    async draw(zoom, draft, control) {
      const { grid, viewport } = zoomModel(model, 'spectrum', zoom, bands).frame;
      const frame = await frameOf(engine, (live) =>
        live.spectrum(model.channel, grid, { ...control, draft, viewport }),
      );
      if (!zoom.time && !zoom.across) peak = frame.max;
      const warnings = [...frame.warnings, ...doubts, ...roundOffWarnings(frame, peak)];
      // With no row left out, a draft of the model is the finished picture.
      return { frame: { ...frame, warnings }, caption: 'The model’s Doppler spectrum', draft: Boolean(frame.draft) };
    },
  };
}
