import type { Channel } from 'wignerscope';
import { powerDelayProfile } from 'wignerscope/auto';
import { decibels } from '../numbers.js';
import { seconds } from '../text.js';
import { type Line, LinePlot } from './line-plot.js';

const UNITS = [
  ['s', 1],
  ['ms', 1e-3],
  ['µs', 1e-6],
  ['ns', 1e-9],
] as const;
const DEEPEST = -80;

/** Each tap's share of the power, at its delay. */
export class DelayPlot {
  private readonly plot = new LinePlot('theory', 'live');

  show({ multipath, lineOfSight }: Channel): void {
    if (!multipath) {
      this.plot.hide();
      return;
    }
    const { taps, direct, delaySpread } = powerDelayProfile({ multipath, lineOfSight });
    const all = [...taps, ...(direct.share > 0 ? [direct] : [])].sort((a, b) => a.delay - b.delay);
    const longest = all[all.length - 1].delay || 1e-7;
    const [unit, size] = UNITS.find((each) => longest >= each[1]) ?? UNITS[3];
    const levels = all.map(({ share }) => Math.max(DEEPEST, decibels(share)));
    const only = (isDirect: boolean) => levels.map((level, at) => ((all[at] === direct) === isDirect ? level : null));
    const lines: Line[] = [{ label: 'Scattered', colour: 'accent', values: only(false), stems: true }];
    if (direct.share > 0) lines.unshift({ label: 'Direct ray', colour: 'third', values: only(true), stems: true });
    this.plot.show({
      title: `${'profile' in multipath ? multipath.profile : 'Own taps'}: delay spread ${seconds(delaySpread, 3)} rms`,
      x: all.map(({ delay }) => delay / size),
      xLabel: `Delay (${unit})`,
      yLabel: 'Share of the power (dB)',
      xRange: [(-0.04 * longest) / size, (1.04 * longest) / size],
      yRange: [10 * Math.floor((Math.min(...levels) - 3) / 10), 2],
      lines,
    });
  }
}
