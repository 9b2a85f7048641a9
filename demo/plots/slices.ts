import { catalog } from 'wignerscope';
import { formatQuantity } from 'wignerscope/view';
import type { Store } from '../state/store.js';
import { axisOffset, type ModeName } from '../state/view-settings.js';
import { digitsAlong } from '../text.js';
import { overFrequency } from './frequency-chart.js';
import { type Chart, type Line, LinePlot } from './line-plot.js';
import { type Cuts, timeOf } from './sheet.js';

/** A second curve over the slice at one time. */
export type Comparison = { label: string; values: ArrayLike<number> };

const decibels = (power: number): number => 10 * Math.log10(Math.max(power, 1e-300));

/** The two cuts through the picture at the cursor. They keep its scale, so that a sweep does not make them jump. */
export class Slices {
  private readonly atTime: LinePlot;
  private readonly overTime: LinePlot;

  constructor(
    mode: ModeName,
    private readonly store: Store,
  ) {
    this.atTime = new LinePlot(mode);
    this.overTime = new LinePlot(mode);
  }

  /** @param carrier The radio frequency that 0 Hz stands for. */
  show(cuts: Cuts, label: string, carrier?: number, comparison?: Comparison): void {
    const { times, across, point } = cuts;
    const offset = axisOffset(this.store.view, carrier);
    const { label: title, time, across: axis } = catalog.quantities[cuts.quantity];
    const place = formatQuantity(
      offset + point.across,
      axis.unit,
      digitsAlong(offset + across[0], offset + across[across.length - 1]),
    );
    const own = { label, colour: 'accent' } as const;
    const lines: Line[] = [{ ...own, values: cuts.row }];
    if (comparison) lines.push({ ...comparison, colour: 'second', dashed: true });
    const { mode, frequencyAxis = cuts.acrossScale } = this.store.view;
    const scale = mode === 'recording' && frequencyAxis === 'log' ? 'log' : undefined;
    const chart = { title: `${title} at ${timeOf(times, point.time)}`, x: across, ...this.scaled(cuts, lines) };
    this.atTime.show(overFrequency(chart, axis, { offset, scale }));
    this.overTime.show({
      title: `Over ${time.name.toLowerCase()} at ${axis.unit === 'Hz' ? '' : `a ${axis.cell} of `}${place}`,
      x: times,
      xLabel: `${time.name} (s)`,
      marker: point.time,
      ...this.scaled(cuts, [{ ...own, values: cuts.column }]),
      ...(this.store.view.scale === 'linear' && { yRange: undefined }),
    });
  }

  private scaled(cuts: Cuts, lines: Line[]): Pick<Chart, 'lines' | 'yLabel' | 'yRange'> {
    const { scale, dynamicRange } = this.store.view;
    const { per, planes, drawn, name: valueName } = catalog.quantities[cuts.quantity];
    const name = planes.imag && drawn !== 'power' ? 'Real part' : per ? 'Power' : valueName;
    const { range = cuts.range } = this.store.view;
    const max = range.max || 1;
    if (scale === 'linear') {
      return { lines, yLabel: per ? `${name} (1${per})` : name, yRange: [1.1 * range.min - 0.01 * max, 1.1 * max] };
    }
    const floor = decibels(max) - dynamicRange;
    const inDecibels = (values: Line['values']): Float64Array =>
      Float64Array.from(values, (value) => Math.max(floor, decibels(value ?? 0)));
    return {
      lines: lines.map((line) => ({ ...line, values: inDecibels(line.values) })),
      yLabel: `${name} (dB${per})`,
      yRange: [floor - 0.5, decibels(max) + 2],
    };
  }
}
