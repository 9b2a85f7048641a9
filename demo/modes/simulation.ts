import { dopplerMoments, type Spectrum } from 'wignerscope';
import { LinePlot } from '../plots/line-plot.js';
import { rangeOf, rowOf, sheetOfSpectrum } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import type { Store } from '../state/store.js';
import { count, plain } from '../text.js';
import { closeUp, wholeEnvelope } from './envelope.js';
import { type Mode, type Outcome, outcomeOf, type Request, type Study, showHeadline } from './mode.js';
import { dopplerCurves, type Run, runOf } from './run.js';

/** What the engine takes when a scenario does not say. */
export const DEFAULT_REALIZATIONS = 100;

/** The rms difference, as a percentage of the theory's rms. */
function errorOf({ values }: Spectrum, theory: Spectrum): number {
  let [difference, size] = [0, 0];
  for (let at = 0; at < values.length; at++) {
    difference += (values[at] - theory.values[at]) ** 2;
    size += theory.values[at] ** 2;
  }
  return 100 * Math.sqrt(difference / size);
}

/** Generated fading, whose mean distribution builds up beside the theory. */
export class SimulationMode implements Mode {
  private readonly envelope = new LinePlot('simulation', 'wide');
  private readonly fades = new LinePlot('simulation');
  private readonly convergence = new LinePlot('simulation', 'live');
  private readonly slices: Slices;

  constructor(store: Store) {
    this.slices = new Slices('simulation', store);
  }

  async compute(request: Request): Promise<Outcome> {
    const { scenario, view, session, job, stage, sideStage } = request;
    const run = runOf(scenario);
    const { channel, grid } = run;
    const { seed, rays, realizations = DEFAULT_REALIZATIONS } = scenario.simulation ?? {};
    const theory = await session.engine.spectrum(channel, grid, job.control);
    const curves = view.doppler ? dopplerCurves(dopplerMoments(channel, grid)) : [];
    const shared = { curves, range: rangeOf(theory.values) };
    /** By the number of realizations so far. */
    const errors = new Map<number, number>();

    const onMean = (mean: Spectrum, done: number): void => {
      if (errors.size === 0) sideStage.show(theory, shared, 'Theory');
      stage.show(mean, shared, `Mean of ${count(done)} ${done === 1 ? 'realization' : 'realizations'}`);
      const error = errorOf(mean, theory);
      this.showConvergence(errors.set(done, error));
      showHeadline({
        title: 'Random fading averages out to the theory',
        sentence:
          'One channel’s distribution is mostly interference between its rays, but ' +
          `the mean of ${count(done)} is ${plain(error, 2)}% rms from the theory.`,
      });
    };
    job.announce('Averaging realizations');
    const mean = await session.engine.ensembleSpectrum(
      channel,
      { ...grid, seed, rays, realizations },
      { ...job.control, onMean },
    );
    onMean(mean, realizations);
    return outcomeOf(mean, () => this.study(request, run, mean, theory));
  }

  private showConvergence(errors: Map<number, number>): void {
    const [x, values] = [[...errors.keys()], [...errors.values()].map((error) => Math.max(error, 1e-6))];
    const law = x.map((done) => values[0] * Math.sqrt(x[0] / done));
    this.convergence.show({
      title: 'Error against the theory',
      x,
      xLabel: 'Realizations',
      yLabel: 'rms error (%)',
      logarithmic: true,
      lines: [
        { label: 'Measured', colour: 'accent', values, dotted: true },
        { label: '1/√realizations', colour: 'second', values: law, dashed: true },
      ],
    });
  }

  private async study(
    { scenario, session, job }: Request,
    { channel }: Run,
    mean: Spectrum,
    theory: Spectrum,
  ): Promise<Study> {
    const [first, last] = [0, -1].map((end) => Math.round((mean.times.at(end) ?? 0) / channel.samplePeriod));
    const { realizations: _, ...asked } = scenario.simulation ?? {};
    const options = { start: first, samples: last - first + 1, ...asked };
    job.announce('Generating the fading');
    const envelope = await wholeEnvelope(session.engine, channel, options, job);
    const [sheet, expected] = [mean, theory].map(sheetOfSpectrum);

    const follow = async (row: number, column: number): Promise<void> => {
      this.slices.show(sheet, row, column, 'Mean', { label: 'Theory', values: rowOf(expected, row) });
      this.envelope.show({ ...envelope, marker: sheet.times[row] });
      this.fades.show(await closeUp(session.engine, channel, options, sheet.times[row]));
    };
    return {
      sheet,
      follow,
      figure: mean,
      numbers: () => mean,
    };
  }
}
