import { defaults, settleScenario, zoomModel, zoomResponse } from '../../auto.js';
import {
  closedFormSpectrumTiles,
  planSampling,
  type ResponseOptions,
  type Run,
  type Scenario,
  type TapOptions,
  type TileOptions,
} from '../../index.js';
import { engineTiles } from '../engine.js';
import { type FlagTable, flag, given, namesIn, refuse, toggle, type ValuesOf } from '../flags/flag.js';
import { number, numberPair, quantity } from '../flags/parsers.js';
import {
  BACKEND,
  FIGURE,
  LAGS,
  MODEL_BAND,
  REALIZATIONS,
  RUN,
  SCENARIO,
  TRANSMITTER_BESIDE_SPACING,
  WINDOW,
} from '../flags/tables.js';
import { warn } from '../output/complaints.js';
import { describeChannel } from '../output/describe.js';
import { deliverGrid, GRID_OUTPUT_GROUPS, type GridJob, type GridOutputFlags } from '../output/grid.js';
import { FIGURE_GROUP, isFigure, refuseUnlessFigure } from '../output/target.js';
import { CHANNEL_GROUPS, type ChannelFlags } from '../scenario/channel.js';
import { COMPARE, comparisonOf, reaching, rowsAt } from '../scenario/cut.js';
import { describeDraw, describeEnsemble, drawOf, realizationsOf } from '../scenario/draw.js';
import { type GridFlags, gridRunOf } from '../scenario/grid.js';
import { loadScenario } from '../scenario/load.js';
import { savedZoom, ZOOM } from '../scenario/zoom.js';
import type { CommandSpec } from './command.js';

const CLOSED_FORM = {
  closedForm: toggle('the limit for an infinite lag window; approximate with a speed profile or transmitter'),
};

const INDICES = { indices: toggle("label the axes with the paper's n and k") };

type Flags = ChannelFlags &
  GridFlags &
  GridOutputFlags &
  ValuesOf<
    typeof SCENARIO &
      typeof BACKEND &
      typeof CLOSED_FORM &
      typeof REALIZATIONS &
      typeof ZOOM &
      typeof INDICES &
      typeof COMPARE
  >;

type Tiles = (run: Run, options: TileOptions, scenario: Partial<Scenario>) => ReturnType<GridJob['tiles']>;

const groupsWith = (grid: CommandSpec['groups'], figure: FlagTable = {}): CommandSpec['groups'] => ({
  General: { ...SCENARIO, ...ZOOM, ...BACKEND },
  ...CHANNEL_GROUPS,
  ...grid,
  ...GRID_OUTPUT_GROUPS,
  [FIGURE_GROUP]: { ...GRID_OUTPUT_GROUPS[FIGURE_GROUP], ...figure },
});

type Extras = (run: Run, scenario: Partial<Scenario>) => Partial<GridJob>;

async function computeGrid(name: string, flags: Flags, tilesOf: Tiles, extras?: Extras): Promise<void> {
  const scenario = loadScenario(flags);
  const { at } = flags;
  if (at) refuse(flags, ['zoom'], 'does not go with --at');
  const run = gridRunOf(at ? reaching(at, flags, scenario) : flags, scenario);
  // One row spans nothing, which is worth a warning only if the duration was the user's own.
  if (run.grid.rows === 1 && run.grid.hop === undefined) run.grid.duration = flags.duration ?? scenario.grid?.duration;
  const { view, source = describeChannel(run.channel), ...job } = extras?.(run, scenario) ?? {};
  const tiles: GridJob['tiles'] = (options) =>
    at ? rowsAt(at, run, (row) => tilesOf(row, options, scenario)) : tilesOf(run, options, scenario);
  const picture = { subject: name === 'ensemble' ? 'spectrum' : name, carrier: run.channel.carrierFrequency };
  await deliverGrid({ ...job, ...picture, name, source, view: { ...view, ...scenario.view }, tiles }, flags);
}

function spectrumExtras(flags: Flags): Extras {
  return (run) => ({
    reach: { flag: '--band', isGiven: Boolean(run.grid.band ?? flags.zoom) },
    comparison: comparisonOf(flags, run),
  });
}

/** Gives the tiles the cells of the saved zoom, if the flags ask for it. */
function zoomable(quantity: 'spectrum' | 'autocorrelation', flags: Flags, tilesOf: Tiles): Tiles {
  return (run, options, scenario) => {
    const viewport = savedZoom(flags, scenario, quantity);
    const cells = viewport ? zoomModel(settleScenario({ version: 1, ...run }), quantity, viewport) : run;
    return tilesOf(cells, options, scenario);
  };
}

export const spectrum: CommandSpec = {
  name: 'spectrum',
  summary: "a fading channel's Wigner-Ville spectrum over time",
  groups: groupsWith({ Grid: { ...RUN, ...LAGS, ...MODEL_BAND, ...WINDOW, ...CLOSED_FORM } }, COMPARE),
  examples: [
    'spectrum --carrier-frequency 2GHz --speed 72km/h --acceleration 10 --duration 4 --out figure.png',
    'spectrum --scattering vonMises --concentration 5 --mean-angle -30deg --closed-form --out beam.npz',
    'spectrum --speed 30 --acceleration 0.1 --band 195Hz,205Hz --bins 700 --max-lag 20000 --out ridge.png',
    'spectrum --speed 20 --position 40,5 --k-factor 3 --out mast.png',
    'spectrum --at 0,2s,4s --compare closed-form --out cuts.svg',
  ],
  run: (flags: Flags) =>
    computeGrid(
      'spectrum',
      flags,
      zoomable('spectrum', flags, ({ channel, grid }, options) =>
        flags.closedForm
          ? closedFormSpectrumTiles(channel, grid, options)
          : engineTiles(flags, (engine) => engine.spectrumTiles(channel, grid, options)),
      ),
      spectrumExtras(flags),
    ),
};

export const autocorrelation: CommandSpec = {
  name: 'autocorrelation',
  summary: "a fading channel's autocorrelation over time and lag",
  groups: groupsWith({ Grid: { ...RUN, ...LAGS } }, INDICES),
  examples: [
    'autocorrelation --sample-period 0.1ms --duration 4 --max-lag 100 --out correlation.svg',
    'autocorrelation --max-lag 40 --surface --indices --out surface.svg',
  ],
  run: (flags: Flags) =>
    computeGrid(
      'autocorrelation',
      flags,
      zoomable('autocorrelation', flags, ({ channel, grid }, options) =>
        engineTiles(flags, (engine) => engine.autocorrelationTiles(channel, grid, options)),
      ),
      ({ channel, grid }) => {
        refuseUnlessFigure(flags, namesIn(INDICES));
        const reach = { flag: '--max-lag', isGiven: grid.maxLag !== undefined || flags.zoom === true };
        return { reach, samplePeriod: flags.indices ? channel.samplePeriod : undefined };
      },
    ),
};

const ensembleOf = (channel: Run['channel'], flags: Flags, scenario: Partial<Scenario>): TapOptions => ({
  realizations: flags.realizations ?? scenario.simulation?.realizations ?? defaults.realizations,
  ...drawOf(flags, scenario, channel),
});

export const ensemble: CommandSpec = {
  name: 'ensemble',
  summary: 'the mean Wigner-Ville distribution of many simulated channels',
  groups: groupsWith(
    {
      Grid: { ...RUN, ...LAGS, ...MODEL_BAND, ...WINDOW },
      Ensemble: {
        ...REALIZATIONS,
        realizations: { ...REALIZATIONS.realizations, help: 'channels to average (default: 100)' },
      },
    },
    COMPARE,
  ),
  examples: ['ensemble --realizations 50 --seed 1 --bins 256 --out mean.npz'],
  run: (flags: Flags) =>
    computeGrid(
      'ensemble',
      flags,
      zoomable('spectrum', flags, ({ channel, grid }, options, scenario) => {
        const draws = ensembleOf(channel, flags, scenario);
        return engineTiles(flags, (engine) => engine.ensembleSpectrumTiles(channel, { ...grid, ...draws }, options));
      }),
      (run, scenario) => ({
        ...spectrumExtras(flags)(run, scenario),
        source: [
          ...describeChannel(run.channel),
          ...describeEnsemble(ensembleOf(run.channel, flags, scenario), run.channel),
        ],
      }),
    ),
};

const DRAW = {
  ...REALIZATIONS,
  realization: flag('index', number, 'index of the first channel (default: 0)'),
  pair: flag(
    'receive,transmit',
    numberPair('RECEIVE,TRANSMIT'),
    'one antenna pair (default: all, or 0,0 in a figure or with --at)',
  ),
};

const SUBCARRIERS = {
  subcarriers: flag('count', number, 'frequencies around the carrier (default: 256)'),
  spacing: flag('frequency', quantity('frequency'), 'subcarrier spacing (default: 15kHz)'),
};

type TapFlags = Flags & ValuesOf<typeof DRAW & typeof SUBCARRIERS>;

/** The same realizations that `simulate --input` sends a signal through. A figure or a cut is of one grid. */
function drawnOf(channel: Run['channel'], flags: TapFlags, scenario: Partial<Scenario>): TapOptions {
  const options = { ...drawOf(flags, scenario, channel), ...realizationsOf(flags, scenario), pair: flags.pair };
  if (!isFigure(flags) && !flags.at && !flags.zoom) return options;
  refuse(flags, ['realizations'], 'does not go with a figure, a cut or a zoom, which shows one');
  return { ...options, realizations: undefined, pair: flags.pair ?? [0, 0] };
}

const tapOptionsOf = ({ channel, grid }: Run, flags: TapFlags, scenario: Partial<Scenario>): TapOptions => ({
  ...given(grid, namesIn(RUN)),
  ...drawnOf(channel, flags, scenario),
});

function tapSource({ channel }: Run, flags: TapFlags, scenario: Partial<Scenario>): string[][] {
  const options = drawnOf(channel, flags, scenario);
  const isFirstPair = options.pair?.every((antenna) => antenna === 0) ?? false;
  return [...describeChannel(channel, isFirstPair), ...describeDraw(options, channel)];
}

/** Each row is right, but a figure of rows this far apart shows fades that are not there. A satellite makes none. */
function warnOfSparseRows({ channel, grid }: Run): void {
  const { from, to, nyquistPeriod } = planSampling({ ...channel, transmitter: undefined }, grid);
  const needed = Math.ceil((to - from) / nyquistPeriod) + 1;
  if (needed > (grid.rows ?? defaults.rows))
    warn([`The fades are faster than the figure's rows. Give a shorter --duration, or at least --rows ${needed}.`]);
}

export const taps: CommandSpec = {
  name: 'taps',
  summary: "the gain of each of a multipath channel's taps over time",
  groups: {
    ...groupsWith({ Grid: RUN, Realization: DRAW }),
    General: { ...SCENARIO, ...BACKEND },
    [FIGURE_GROUP]: given(FIGURE, ['title', 'scale', 'dynamicRange', 'width', 'height']),
  },
  examples: ['taps --multipath EVA --speed 120km/h --duration 0.1 --rows 1001 --seed 1 --out taps.npz'],
  run: (flags: TapFlags) =>
    computeGrid(
      'taps',
      flags,
      (run, options, scenario) =>
        engineTiles(flags, (engine) => engine.tapGainsTiles(run.channel, tapOptionsOf(run, flags, scenario), options)),
      (run, scenario) => ({ source: tapSource(run, flags, scenario) }),
    ),
};

export const response: CommandSpec = {
  name: 'response',
  summary: "a multipath channel's frequency response over time",
  groups: {
    ...groupsWith({ Grid: { ...RUN, ...SUBCARRIERS }, Realization: DRAW }),
    Transmitter: TRANSMITTER_BESIDE_SPACING,
  },
  examples: [
    'response --multipath TDL-C --delay-spread 300ns --speed 0 --acceleration 5 --duration 1 --spacing 30kHz --out response.png',
    'response --multipath CDL-C --delay-spread 300ns --receive 2 --transmit 4 --realizations 100 --rows 14 --duration 0.5ms --out set.npz',
  ],
  run: (flags: TapFlags) =>
    computeGrid(
      'response',
      flags,
      async function* (run, options, scenario) {
        const saved = given((scenario.view?.response ?? {}) as ResponseOptions, namesIn(SUBCARRIERS));
        const subcarriers = { ...saved, ...given(flags, namesIn(SUBCARRIERS)) };
        const viewport = savedZoom(flags, scenario, 'response');
        const zoom = viewport && zoomResponse(settleScenario({ version: 1, ...run }), subcarriers, viewport);
        const { channel, grid } = zoom
          ? { channel: zoom.channel, grid: given(zoom.options, ['rows', 'start', 'hop']) }
          : run;
        if (isFigure(flags)) warnOfSparseRows({ channel, grid });
        const asked = { ...tapOptionsOf({ channel, grid }, flags, scenario), ...subcarriers };
        for await (const tile of engineTiles(flags, (engine) => engine.frequencyResponseTiles(channel, asked, options)))
          yield zoom ? zoom.crop(tile) : tile;
      },
      (run, scenario) => ({ view: { scale: 'db' }, source: tapSource(run, flags, scenario) }),
    ),
};
