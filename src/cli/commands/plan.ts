import { tapsOf } from '../../channel/multipath/taps.js';
import { counted } from '../../formats/messages.js';
import { planSampling, type SamplingPlan } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import type { ValuesOf } from '../flags/flag.js';
import { RUN, SCENARIO } from '../flags/tables.js';
import { describeChannel, describeSpan } from '../output/describe.js';
import { deliverReport, REPORT_GROUPS, type Report, type ReportFlags } from '../output/report.js';
import { formatNumber } from '../output/text.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { type GridFlags, overviewRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import type { CommandSpec } from './command.js';

type Flags = ChannelFlags & GridFlags & ReportFlags & ValuesOf<typeof SCENARIO>;

const seconds = (value: number): string => formatQuantity(value, 's');

function describeAliasing({ aliasingStartsAt: spectrum, undersamplingStartsAt: fading }: SamplingPlan): string {
  if (spectrum === null) return 'none at this sample rate';
  return `from ${seconds(spectrum)} in the spectrum, and ${fading === null ? 'none' : `from ${seconds(fading)}`} in the fading`;
}

/** @param travels Whether the fading comes from travel, which the ionosphere's does not. */
function describePlan(plan: SamplingPlan, travels: boolean): string[][] {
  const { fixed, adaptive } = plan;
  const oversampling = `${formatNumber(fixed.meanOversampling, 3)}× on average and ${formatNumber(fixed.maxOversampling, 3)}× at most`;
  return [
    ['Run', describeSpan({ first: plan.from, last: plan.to }, 's')],
    ['Top Doppler', formatQuantity(plan.maxDoppler, 'Hz')],
    ['Nyquist period', `${seconds(plan.nyquistPeriod)}, for the fading`],
    ['Alias-free period', `${seconds(plan.aliasFreePeriod)}, for its spectrum`],
    ['Aliasing', describeAliasing(plan)],
    [
      'Fixed rate',
      `${counted(fixed.samples, 'sample')}, one every ${seconds(fixed.period)}; oversampled ${oversampling}`,
    ],
    ...(travels
      ? [
          [
            'Adaptive rate',
            `${counted(adaptive.samples, 'sample')}, one every ${formatQuantity(adaptive.distanceStep, 'm')} of travel`,
          ],
        ]
      : []),
  ];
}

function report(flags: Flags): Report {
  const scenario = loadScenario(flags);
  const { channel, grid } = overviewRunOf(flags, scenario);
  // Where the user said nothing of the rows or their span, two rows keep any duration and spare a warning about them.
  const isOpen = grid.duration !== undefined && (flags.duration ?? flags.rows ?? scenario.grid) === undefined;
  const plan = planSampling(channel, isOpen ? { ...grid, rows: 2 } : grid);
  return {
    data: plan,
    columns: [{ key: 'instants', header: 'time_s', values: plan.adaptive.instants }],
    summary: [...describeChannel(channel), ...describePlan(plan, !tapsOf(channel.multipath).dopplers)],
    warnings: plan.warnings,
  };
}

export const plan: CommandSpec = {
  name: 'plan',
  summary: 'how fast to sample a run, at a fixed and at an adaptive rate',
  groups: { General: SCENARIO, ...CHANNEL_GROUPS, Run: RUN, ...REPORT_GROUPS },
  examples: ['plan --speed 20 --acceleration 10 --sample-period 0.5ms --duration 8', 'plan --out instants.csv'],
  run: (flags: Flags) => deliverReport(() => report(flags), flags),
};
