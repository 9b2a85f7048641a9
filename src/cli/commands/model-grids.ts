// The model's spectrum and autocorrelation, and the ensemble that converges to that spectrum.

import { defaults, settleScenario, zoomModel } from '../../auto.js';
import { closedFormSpectrumTiles, type Run, type Scenario, type TapOptions } from '../../index.js';
import { engineTiles } from '../engine.js';
import { namesIn, toggle, type ValuesOf } from '../flags/flag.js';
import { LAGS, MODEL_BAND, REALIZATIONS, RUN, WINDOW } from '../flags/tables.js';
import { describeChannel } from '../output/describe.js';
import { refuseUnlessFigure } from '../output/target.js';
import { COMPARE, comparisonOf } from '../scenario/cut.js';
import { describeEnsemble, drawOf } from '../scenario/draw.js';
import { savedZoom } from '../scenario/zoom.js';
import { type ChannelGridFlags, computeGrid, type Extras, groupsWith, type Tiles } from './channel-grid.js';
import type { CommandSpec } from './command.js';

const CLOSED_FORM = {
  closedForm: toggle('the limit for an infinite lag window; approximate with a speed profile or transmitter'),
};

const INDICES = { indices: toggle("label the axes with the paper's n and k") };

type Flags = ChannelGridFlags & ValuesOf<typeof CLOSED_FORM & typeof REALIZATIONS & typeof INDICES & typeof COMPARE>;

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
        realizations: { ...REALIZATIONS.realizations, help: `channels to average (default: ${defaults.realizations})` },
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
