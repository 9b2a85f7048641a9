// The taps' gains and the frequency response, of single realizations.

import { defaults, settleScenario, zoomResponse } from '../../auto.js';
import { planSampling, type ResponseOptions, type Run, type Scenario, type TapOptions } from '../../index.js';
import { engineTiles } from '../engine.js';
import { flag, given, namesIn, refuse, type ValuesOf } from '../flags/flag.js';
import { number, numberPair, quantity } from '../flags/parsers.js';
import { BACKEND, FIGURE, REALIZATIONS, RUN, SCENARIO, TRANSMITTER_BESIDE_SPACING } from '../flags/tables.js';
import { warn } from '../output/complaints.js';
import { describeChannel } from '../output/describe.js';
import { FIGURE_GROUP, isFigure } from '../output/target.js';
import { describeDraw, drawOf, realizationsOf } from '../scenario/draw.js';
import { savedZoom } from '../scenario/zoom.js';
import { type ChannelGridFlags, computeGrid, groupsWith } from './channel-grid.js';
import type { CommandSpec } from './command.js';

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
  subcarriers: flag('count', number, `frequencies around the carrier (default: ${defaults.subcarriers})`),
  spacing: flag('frequency', quantity('frequency'), `subcarrier spacing (default: ${defaults.spacing / 1000}kHz)`),
};

type TapFlags = ChannelGridFlags & ValuesOf<typeof DRAW & typeof SUBCARRIERS>;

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
