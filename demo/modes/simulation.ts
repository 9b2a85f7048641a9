import type { Spectrum, Viewport } from 'wignerscope';
import { defaults, suitedOptions } from 'wignerscope/auto';
import { LinePlot } from '../plots/line-plot.js';
import { covers, cutsOf, rangeOf, rowOf, type Sheet, sheetOfSpectrum } from '../plots/sheet.js';
import { Slices } from '../plots/slices.js';
import { isIonospheric } from '../state/motion.js';
import { type Edits, type Store, withEdits } from '../state/store.js';
import { isZoomed } from '../state/viewport.js';
import { count, plain, seconds } from '../text.js';
import { CountedCards } from './counted-cards.js';
import { edgeCurves, shiftsOf } from './doppler.js';
import { closeUp, wholeEnvelope } from './envelope.js';
import { type Mode, type Outcome, outcomeOf, type Request, type Study, showHeadline, thumbnail } from './mode.js';
import { drawOf, firstPairNote, type Model, modelOf, thinned, zoomOn } from './model.js';
import { modelResolution, modelResolutionEdits } from './model-cells.js';

const MEASURED_ROWS = 64;
/** A satellite's shift makes a pass some hundred million samples long, which the envelope would take minutes over. */
const MAX_SATELLITE_SAMPLES = 2 ** 20;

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
  private readonly counted: CountedCards;

  constructor(private readonly store: Store) {
    this.slices = new Slices('simulation', store);
    this.counted = new CountedCards('simulation');
  }

  async compute(request: Request): Promise<Outcome> {
    const { scenario, view, session, job, stage, sideStage } = request;
    const model = modelOf(scenario);
    const { channel, grid, bounds } = zoomOn(session.engine, model, 'spectrum', view.viewports.spectrum);
    const { realizations = defaults.realizations } = scenario.simulation ?? {};
    const theory = await session.engine.spectrum(channel, grid, job.control);
    const curves = view.doppler && !isIonospheric(channel) ? edgeCurves(shiftsOf(channel, grid)) : [];
    const shared = { bounds, whole: !isZoomed(view, bounds), curves, range: rangeOf(theory.values) };
    /** By the number of realizations so far. */
    const errors = new Map<number, number>();

    const isBare = channel.scattering?.kind === 'none';
    const lead = isBare
      ? 'With no scattering nothing fades, so only round-off is left:'
      : `One channel’s distribution${channel.multipath ? ', here at the carrier,' : ''} is mostly interference between its waves, but`;

    let shown: { mean: Spectrum; done: number } | undefined;
    const onMean = (mean: Spectrum, done: number): void => {
      shown = { mean, done };
      if (errors.size === 0) sideStage.show(theory, { ...shared, caption: 'Theory' });
      stage.show(mean, { ...shared, caption: `Mean of ${count(done)} ${done === 1 ? 'realization' : 'realizations'}` });
      request.accept(model.scenario);
      const error = errorOf(mean, theory);
      errors.set(done, error);
      if (isBare) this.convergence.hide();
      else this.showConvergence(errors);
      showHeadline({
        title: isBare ? 'One ray is the same in every realization' : 'Random fading averages out to the theory',
        sentence: `${lead} the mean of ${count(done)} is ${plain(error, 2)}% rms from the theory.${firstPairNote(channel)}`,
      });
    };
    job.announce('Averaging realizations');
    await session.engine
      .ensembleSpectrum(channel, { ...grid, ...drawOf(scenario), realizations }, { ...job.control, onMean })
      .then((mean) => onMean(mean, realizations))
      .catch((error) => {
        // A mean that was cut short stays on show, and so is what is saved and exported.
        if (shown) request.accept(withEdits(model.scenario, { 'simulation.realizations': shown.done }));
        if (!(shown && job.control.signal.aborted)) throw error;
      });
    const { mean, done } = shown as NonNullable<typeof shown>;
    const method = { resolution: modelResolution(model) };
    return {
      ...outcomeOf(mean),
      range: shared.range,
      warnings: [...mean.warnings, ...model.warnings],
      method,
      model,
      study: () => this.study(request, model, { mean, theory, realizations: done }),
    };
  }

  resolutionEdits(seconds: number): Edits {
    return modelResolutionEdits(this.store.scenario, seconds);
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
    model: Model,
    { mean, theory, realizations }: { mean: Spectrum; theory: Spectrum; realizations: number },
  ): Promise<Study> {
    const [{ channel }, { engine }] = [model, session];
    const [first, last] = [0, -1].map((end) => Math.round((mean.times.at(end) ?? 0) / channel.samplePeriod));
    const { realizations: _, ...asked } = suitedOptions(channel, scenario.simulation ?? {});
    const most = channel.transmitter?.kind === 'satellite' ? MAX_SATELLITE_SAMPLES : Infinity;
    const options = { start: first, samples: Math.min(most, last - first + 1), ...asked };
    job.announce('Generating the fading');
    // After Cancel there is no envelope and no count, but the mean is still a result.
    const unlessCancelled = (error: unknown): undefined => {
      if (!job.control.signal.aborted) throw error;
    };
    const envelope = await wholeEnvelope(engine, channel, options, job).catch(unlessCancelled);
    if (!envelope) for (const card of [this.envelope, this.fades]) card.hide();
    else if (options.samples === most) envelope.title += `, over its first ${seconds(most * channel.samplePeriod, 3)}`;
    await this.counted.ofSimulation(engine, channel, options, scenario, job).catch((error) => {
      this.counted.hide();
      unlessCancelled(error);
    });
    const [sheet, expected] = [mean, theory].map(sheetOfSpectrum);

    const range = rangeOf(mean.values);
    const cellsIn = async (region: Viewport, signal?: AbortSignal): Promise<Sheet> => {
      if (covers(sheet, region)) return sheet;
      const grid = thinned(zoomOn(engine, model, 'spectrum', region).grid, MEASURED_ROWS);
      const draws = { ...drawOf(scenario), realizations };
      return sheetOfSpectrum(await engine.ensembleSpectrum(channel, { ...grid, ...draws }, { signal }));
    };

    const follow = async (row: number, column: number): Promise<void> => {
      this.slices.show(cutsOf(sheet, row, column, range), 'Mean', channel.carrierFrequency, {
        label: 'Theory',
        values: rowOf(expected, row),
      });
      if (!envelope) return;
      this.envelope.show({ ...envelope, marker: sheet.times[row] });
      this.fades.show(await closeUp(engine, channel, options, sheet.times[row]));
    };
    return {
      sheet,
      follow,
      overview: ({ control }) =>
        thumbnail(engine, (live) => live.spectrum(channel, model.grid, { ...control, draft: true })),
      cellsIn,
      figure: mean,
      sideFigure: theory,
      numbers: () => mean,
      samples: (signal) => ({
        tiles: engine.simulateTiles(channel, options, { signal }),
        scenario: { version: 1, channel, simulation: options },
      }),
    };
  }
}
