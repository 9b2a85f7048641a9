import { resolutionOf, ridgesOfAnalysis, ridgeWarnings, settleView } from '../../auto.js';
import { recordingFormats } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import type { AnalyzeOptions } from '../../index.js';
import { type Control, catalog } from '../../index.js';
import { engineTiles, withEngine } from '../engine.js';
import { foreignTo, kindsIn, parameterFlags, type Values } from '../flags/described.js';
import { flag, given, namesIn, refuse, toggle, type ValuesOf } from '../flags/flag.js';
import { oneOf, ridgeCount } from '../flags/parsers.js';
import { BACKEND, BAND, LAGS, RUN, SCENARIO, WINDOW } from '../flags/tables.js';
import { RECORDING_GROUPS, type RecordingFlags, readRecording } from '../input/recording.js';
import { describeRecording } from '../output/describe.js';
import { deliverGrid, GRID_OUTPUT_GROUPS, type GridJob, type GridOutputFlags } from '../output/grid.js';
import { deliverRidges } from '../output/ridges.js';
import { AUTOMATIC, chooseFor, describeChoice, savedPicture } from '../scenario/automatic.js';
import { type GridFlags, gridOf } from '../scenario/grid.js';
import { loadScenario, withSavedReading } from '../scenario/load.js';
import { logAxisFor } from '../scenario/zoom.js';
import type { CommandSpec } from './command.js';

const KINDS = kindsIn(catalog.distributions);

const ANALYSIS = {
  kind: flag('name', oneOf(KINDS), `${listOf(KINDS)} (default: ${KINDS[0]})`),
  ...parameterFlags(catalog.distributions),
  oversample: { ...toggle('do not interpolate a complex signal; halves the frequency span'), negatable: true },
  ...BAND,
  reduce: flag(
    'how',
    oneOf(['none', 'mean', 'max']),
    'none, mean or max over each hop (default: mean if an overview would leave gaps)',
  ),
};

const RIDGES = {
  ridges: flag('count', ridgeCount, 'trace this many components, as a table or on the figure; implies --auto'),
};

type Flags = RecordingFlags &
  GridFlags &
  GridOutputFlags &
  ValuesOf<typeof SCENARIO & typeof BACKEND & typeof ANALYSIS & typeof AUTOMATIC & typeof RIDGES>;

/** What a scenario saved for a kind with one window means nothing to a wavelet. */
function savedForWavelet({ maxLag, window, band, ...rest }: AnalyzeOptions = {}): AnalyzeOptions {
  return band && band[0] > 0 ? { ...rest, band } : rest;
}

function optionsOf(flags: Flags, saved?: AnalyzeOptions): AnalyzeOptions {
  const kind = flags.kind ?? saved?.kind;
  const hasWavelet = catalog.distributions.some((each) => each.kind === kind && each.frequencyScale);
  if (hasWavelet) refuse(flags, [...namesIn(WINDOW), 'oversample'], `does not apply to the ${kind}`);
  const options: Values = { ...gridOf(flags, hasWavelet && flags.kind ? savedForWavelet(saved) : saved) };
  if (flags.kind) for (const name of foreignTo(catalog.distributions, flags.kind)) delete options[name];
  return { ...options, ...given(flags, namesIn(ANALYSIS)) } as AnalyzeOptions;
}

export const analyze: CommandSpec = {
  name: 'analyze',
  summary: "a recording's time-frequency distribution",
  file: recordingFormats,
  groups: {
    General: { ...SCENARIO, ...BACKEND },
    ...RECORDING_GROUPS,
    Analysis: { ...AUTOMATIC, ...ANALYSIS, ...RIDGES },
    Grid: {
      ...RUN,
      rows: { ...RUN.rows, help: 'time steps (default: up to 1024, over the whole recording)' },
      ...LAGS,
      ...WINDOW,
    },
    ...GRID_OUTPUT_GROUPS,
  },
  examples: [
    'analyze fading.sigmf-meta --auto --out fading.png',
    'analyze fading.sigmf-meta --band -400Hz,400Hz --smoothing 64 --scale db --out fading.png',
    'analyze fading.sigmf-meta --kind scalogram --band 10Hz,600Hz --scale db --out wavelets.png',
  ],
  async run(flags: Flags, file) {
    const scenario = loadScenario(flags);
    const { analysis, view } = scenario;
    const asked = optionsOf(flags, analysis);
    const recording = await readRecording(file, withSavedReading(flags, scenario, file), asked);
    const chosen =
      flags.auto || flags.resolution || flags.ridges ? await chooseFor(recording, asked, flags) : undefined;
    const options = chosen?.options ?? asked;
    const source = [...describeRecording(recording), ...(chosen ? describeChoice(chosen, asked) : [])];
    const choice = chosen ?? savedPicture(recording, options, view);
    const logAxis = logAxisFor(flags, scenario, recording);
    const job = {
      name: 'analyze',
      source,
      view,
      subject: 'recording',
      carrier: recording.centerFrequency,
      choice,
      logAxis,
    };
    if (flags.ridges) {
      // A saved band reaches a little beyond the zoom that it was made for.
      const zoom =
        analysis?.band && !flags.band ? settleView(given(view ?? {}, ['viewports'])).viewports.recording : undefined;
      const across = zoom?.across ?? (asked.band && chosen?.viewport.across);
      const trace = (control: Control) =>
        withEngine(flags, async (engine) => {
          const spectrum = await engine.analyze(recording, options, control);
          const analysis = { options, spectrum, count: flags.ridges, across };
          const ridges = await ridgesOfAnalysis(engine, recording, analysis, control);
          const warnings = [...spectrum.warnings, ...ridgeWarnings(ridges, resolutionOf(recording, options))];
          return { spectrum: { ...spectrum, warnings }, ridges };
        });
      return deliverRidges({ ...job, trace }, flags);
    }
    const tiles: GridJob['tiles'] = (control) =>
      engineTiles(flags, (engine) => engine.analyzeTiles(recording, options, control));
    await deliverGrid({ ...job, tiles }, flags);
  },
};
