import {
  type Channel,
  type DopplerMoments,
  dopplerMoments,
  planSampling,
  type SamplingPlan,
  type Scenario,
} from 'wignerscope';
import { type Fact, FactCard } from '../plots/card.js';
import { DelayPlot } from '../plots/delay-plot.js';
import { LinePlot } from '../plots/line-plot.js';
import { PolarPlot } from '../plots/polar-plot.js';
import { timeOf } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import { isIonospheric } from '../state/motion.js';
import type { Store } from '../state/store.js';
import { count, hertz, plain, seconds, speed } from '../text.js';
import type { Shifts } from './doppler.js';
import { LinkCards } from './link-cards.js';
import type { Model } from './model.js';

const COHERENCE_REMARK =
  'The coherence time holds this speed. The time to decorrelate, under Fades, follows the motion.';

function momentFacts(moments: DopplerMoments, moves: boolean): Fact[] {
  // Rounding leaves a symmetric spectrum a mean of some femtohertz.
  const mean = Math.abs(moments.meanDoppler[0]) < 1e-9 * moments.maxDoppler[0] ? 0 : moments.meanDoppler[0];
  const motion: Fact[] = [
    ['Speed', speed(moments.speed[0])],
    ['Maximum Doppler', hertz(moments.maxDoppler[0])],
  ];
  return [
    ...(moves ? motion : []),
    ['Mean Doppler', hertz(mean)],
    ['Doppler spread (rms)', hertz(moments.dopplerSpread[0])],
    ['Coherence time', seconds(moments.coherenceTime[0], 3)],
  ];
}

const onset = (time: number | null): string => (time === null ? 'never in this run' : `from ${seconds(time, 3)}`);

function samplingFacts(plan: SamplingPlan, chosen: boolean): Fact[] {
  return [
    ['Sample period', `${seconds(plan.samplePeriod)}${chosen ? ' (chosen for you)' : ''}`],
    ['Alias-free below', seconds(plan.aliasFreePeriod, 3)],
    ['Nyquist period', seconds(plan.nyquistPeriod, 3)],
    ['Spectrum aliases', onset(plan.aliasingStartsAt)],
    ['Fading aliases', onset(plan.undersamplingStartsAt)],
    ['Samples at a fixed rate', `${count(plan.fixed.samples)} (${plain(plan.fixed.meanOversampling)}× the need)`],
    ['At an adaptive rate', count(plan.adaptive.samples)],
  ];
}

/** The cards that all of the theory's quantities share. */
export class TheoryCards {
  readonly slices: Slices;
  private readonly delays: DelayPlot;
  private readonly polar: PolarPlot;
  private readonly speed: LinePlot;
  private readonly moments: FactCard;
  private readonly sampling: FactCard;
  private readonly link: LinkCards;

  constructor(store: Store) {
    this.slices = new Slices('theory', store);
    this.delays = new DelayPlot();
    this.polar = new PolarPlot();
    this.speed = new LinePlot('theory');
    this.moments = new FactCard('theory');
    this.sampling = new FactCard('theory');
    this.link = new LinkCards();
  }

  /** Those that are quick enough to follow a drag. */
  keepUp(channel: Channel): void {
    this.delays.show(channel);
    this.polar.show(channel);
  }

  /** The rest. Gives a function that moves them to one of the picture's times. */
  settle(scenario: Scenario, { channel, grid }: Model, shifts: Shifts): (times: Float64Array, time: number) => void {
    const [plan, moves] = [planSampling(channel, grid), !isIonospheric(channel)];
    this.sampling.show('Sampling plan', samplingFacts(plan, scenario.channel.samplePeriod === undefined));
    const followLink = this.link.settle(scenario, channel, shifts.times);
    return (times, time) => {
      followLink(times, time);
      const instant = dopplerMoments(channel, { rows: 1, start: Math.round(time / channel.samplePeriod) });
      this.moments.show(
        `Moments at ${timeOf(times, time)}`,
        momentFacts(instant, moves),
        moves ? [COHERENCE_REMARK] : [],
      );
      this.polar.show(channel, time);
      if (!moves) return this.speed.hide();
      this.speed.show({
        title: 'Speed over time',
        x: shifts.times,
        xLabel: 'Time (s)',
        yLabel: 'Speed (m/s)',
        lines: [{ label: 'Speed', colour: 'accent', values: shifts.speed }],
        marker: time,
      });
    };
  }
}
