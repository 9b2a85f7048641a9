import { type Channel, type Control, type FrequencyResponse, InputError, type TapOptions } from 'wignerscope';
import { type ResponseZoom, zoomResponse } from 'wignerscope/auto';
import { cutsOf, rangeOf, sheetOfResponse } from '../plots/sheet.js';
import { presetOf } from '../state/presets.js';
import { endsOf, isZoomed, type PictureBounds } from '../state/viewport.js';
import { count, hertz, seconds } from '../text.js';
import { shiftsOf } from './doppler.js';
import { type Headline, type Mode, type Outcome, type Request, type Study, showHeadline } from './mode.js';
import { drawOf, firstPairNote, modelOf, placeOf, thinned } from './model.js';
import type { TheoryCards } from './theory-cards.js';

const MAX_SUBCARRIERS = 8192;
/** Of the picture. An export has all the rows. */
const MAX_CELLS = 2 ** 22;

type Options = ResponseZoom['options'];

/** Rows over half a wavelength apart are each true, but make a pattern that is not the fading's. */
function coarseWarnings(channel: Channel, { rows, start, hop }: Options): string[] {
  if (rows < 2 || channel.scattering?.kind === 'none') return [];
  const longest = 0.5 / shiftsOf(channel, { rows, start, hop }).spread.reduce((most, shift) => Math.max(most, shift));
  const step = hop * channel.samplePeriod;
  const fact = `The rows lie ${seconds(step, 3)} apart, and fades as little as ${seconds(longest, 3)}.`;
  return step > longest ? [`${fact} Zoom in on a shorter time to see them.`] : [];
}

function describe(channel: Channel, { subcarriers, spacing }: Options): Headline {
  const flat = channel.multipath ? '' : ' With no multipath it is the same on all of them: choose a delay profile.';
  return {
    title: `The frequency response ${placeOf(channel)}`,
    sentence: `The power gain of one realization, on ${count(subcarriers)} subcarriers ${hertz(spacing)} apart.${flat}${firstPairNote(channel)}`,
  };
}

/** |H(t, f)|² of one realization: the theory's third quantity. */
export class ResponseMode implements Mode {
  readonly drafts = true;

  constructor(private readonly cards: TheoryCards) {}

  async compute({ scenario, view, session, job, stage, sideStage, accept }: Request): Promise<Outcome> {
    const model = modelOf(scenario);
    const zoom = zoomResponse(model, view.response, view.viewports.response);
    const { subcarriers } = zoom.options;
    if (subcarriers < 2 || subcarriers > MAX_SUBCARRIERS) {
      const [field, allowed] = ['view.response.subcarriers', `from 2 to ${count(MAX_SUBCARRIERS)} on this page`];
      throw new InputError(`${field} is ${subcarriers}, but must be a whole number ${allowed}.`, field);
    }
    const bounds: PictureBounds = { ...zoom.bounds, subject: 'response', carrier: model.channel.carrierFrequency };
    const draw: TapOptions = { ...drawOf(scenario), realization: scenario.simulation?.realization, pair: [0, 0] };
    const drawable = (options: Options): Options => thinned(options, MAX_CELLS / subcarriers);
    const respond = ({ channel, options }: ResponseZoom, control: Control): Promise<FrequencyResponse> =>
      session.engine.frequencyResponse(channel, { ...drawable(options), ...draw }, control);
    async function* numbers(signal: AbortSignal): AsyncGenerator<FrequencyResponse> {
      const tiles = session.engine.frequencyResponseTiles(zoom.channel, { ...zoom.options, ...draw }, { signal });
      for await (const tile of tiles) yield zoom.crop(tile);
    }
    const drawn = drawable(zoom.options);
    const response = zoom.crop(await respond(zoom, job.control));
    const sheet = sheetOfResponse(response);
    const range = rangeOf(sheet.values);
    stage.show(response, { bounds, whole: !isZoomed(view, bounds) });
    accept(model.scenario);
    sideStage.foldAway();
    this.cards.keepUp(model.channel);

    const study = async (): Promise<Study> => {
      const { rows, start, hop } = drawn;
      const followTime = this.cards.settle(scenario, model, shiftsOf(zoom.channel, { rows, start, hop }));
      const preset = presetOf(scenario);
      showHeadline(preset?.scenario.view?.quantity === 'response' ? preset : describe(model.channel, drawn));
      return {
        sheet,
        follow: (row, column) => {
          this.cards.slices.show(cutsOf(sheet, row, column, range), 'One realization', bounds.carrier);
          followTime(sheet.times, sheet.times[row]);
        },
        overview: ({ control }) => respond(zoomResponse(model, view.response), control),
        cellsIn: async () => sheet,
        figure: response,
        numbers,
      };
    };
    const { times, frequencies, backend, warnings } = response;
    return {
      quantity: 'response',
      time: endsOf(times),
      across: endsOf(frequencies),
      rows: times.length,
      columns: frequencies.length,
      range,
      backend,
      warnings: [...warnings, ...model.warnings, ...coarseWarnings(zoom.channel, drawn)],
      model,
      study,
    };
  }
}
