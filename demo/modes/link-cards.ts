// The theory's cards of fades and of prediction.

import { type Channel, linkStatistics, predictionError, type Scenario } from 'wignerscope';
import { linkDefaults } from 'wignerscope/auto';
import { decibels } from '../numbers.js';
import { type Fact, FactCard, orRefusal } from '../plots/card.js';
import { type Chart, LinePlot, withGaps } from '../plots/line-plot.js';
import { timeOf } from '../plots/sheet.js';
import { plain, seconds } from '../text.js';
import { thinned } from './model.js';

const MOST_ROWS = 128;
/** A prediction's work goes with the cube of its pilots, and the page waits for it. */
const MOST_WORK = 2 ** 24;

const lasting = (value: number): string => (Number.isFinite(value) ? seconds(value, 3) : plain(value));

/** Up to so many rows that span the picture's times. */
function rowsOver(
  times: Float64Array,
  { samplePeriod }: Channel,
  most: number,
): Record<'rows' | 'start' | 'hop', number> {
  const hop = Math.max(1, Math.round((times[1] - times[0]) / samplePeriod) || 1);
  return thinned({ rows: times.length, start: Math.round(times[0] / samplePeriod), hop }, most);
}

export class LinkCards {
  private readonly facts = new FactCard('theory');
  private readonly rate = new LinePlot('theory');
  private readonly prediction = new LinePlot('theory');

  /** Gives a function that moves them to one of the picture's times. */
  settle(scenario: Scenario, channel: Channel, span: Float64Array): (times: Float64Array, time: number) => void {
    const { statistics } = scenario;
    const { levelDb, threshold } = { ...linkDefaults.statistics, ...statistics };
    const { pilots, horizon } = { ...linkDefaults.prediction, ...scenario.prediction };
    const rate = orRefusal((): Chart => {
      const { times, crossingRate } = linkStatistics(channel, rowsOver(span, channel, MOST_ROWS), statistics);
      const lines = [{ label: 'Theory', colour: 'accent', values: withGaps(crossingRate) } as const];
      return { title: `Crossings of ${plain(levelDb)} dB`, x: times, xLabel: 'Time (s)', yLabel: 'Per second', lines };
    });
    const title = `Error of predicting ${seconds(horizon)} ahead`;
    const prediction = orRefusal((): Chart => {
      const rows = rowsOver(span, channel, Math.min(MOST_ROWS, MOST_WORK / pilots ** 3));
      const { times, hold, best, steady, warnings } = predictionError(channel, rows, scenario.prediction);
      const lines: Chart['lines'] = [
        { label: 'Hold', colour: 'third', values: hold.map(decibels) },
        { label: 'Best', colour: 'accent', values: best.map(decibels) },
        { label: 'Steady', colour: 'second', values: steady.map(decibels), dashed: true },
      ];
      return { title, x: times, xLabel: 'Time (s)', yLabel: 'Mean square error (dB)', lines, warnings };
    });

    return (times, time) => {
      const heading = `Fades at ${timeOf(times, time)}`;
      if (typeof prediction === 'string') this.prediction.explain(title, prediction);
      else this.prediction.show({ ...prediction, marker: time });
      if (typeof rate === 'string') {
        this.rate.hide();
        return this.facts.explain(heading, rate);
      }
      this.rate.show({ ...rate, marker: time });
      const now = linkStatistics(channel, { rows: 1, start: Math.round(time / channel.samplePeriod) }, statistics);
      const facts: Fact[] = [
        ['Level', `${plain(levelDb)} dB against the rms`],
        ['Crossing rate', `${plain(now.crossingRate[0])} per second`],
        ['Fade duration', lasting(now.fadeDuration[0])],
        ['Threshold', `a correlation of ${plain(threshold, 4)}`],
        ['Time to decorrelate', lasting(now.decorrelationTime[0])],
      ];
      this.facts.show(heading, facts, now.warnings);
    };
  }
}
