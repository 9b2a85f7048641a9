// `analyze --auto`: the library's choice, under whatever the user has given.

import { type Choice, chooseAnalysis, resolutionOf, settleView } from '../../auto.js';
import { describeResolution } from '../../engine/analysis/describe-resolution.js';
import type { Picture } from '../../engine/automatic/choose-scale.js';
import { figureLimit } from '../../formats/figure/figure-svg.js';
import type { FigureOptions } from '../../formats/index.js';
import { type AnalyzeOptions, type BackendName, createEngine, type Scenario, type SignalReader } from '../../index.js';
import { flag, flagOf, given, toggle, type ValuesOf } from '../flags/flag.js';
import { badValue, type Parser, positive } from '../flags/parsers.js';

/** In seconds. A bare number could be either, so it is refused. */
const resolution: Parser<number> = (text, option) => {
  if (/hz\s*$/i.test(text)) return 1 / positive('frequency')(text, option);
  if (/\d\.?\s*$/.test(text)) throw badValue(option, text, 'a time or a frequency with its unit, such as 5ms or 200Hz');
  return positive('time')(text, option);
};

export const AUTOMATIC = {
  auto: toggle('choose any unset kind, window and scale from the signal'),
  resolution: flag(
    'time|frequency',
    resolution,
    "the window's effective length (5ms) or noise bandwidth (200Hz); implies --auto",
  ),
};

type Flags = ValuesOf<typeof AUTOMATIC> &
  Pick<FigureOptions, 'width' | 'height'> & { backend?: BackendName | 'auto'; ridges?: number };

/** Cells for each pixel of a PNG. */
const DETAIL = 2 / 3;

export function describeChoice({ options, description, resolution }: Choice, asked: AnalyzeOptions): string[][] {
  const chosen = Object.entries(options).filter(
    ([name, value]) => typeof value !== 'object' && name !== 'oversample' && !(name in asked),
  );
  return [
    ['Chosen', describeResolution(description, resolution)],
    ...(chosen.length > 0 ? [['With', chosen.map(([name, value]) => `${flagOf(name)} ${value}`).join(' ')]] : []),
  ];
}

export async function chooseFor(reader: SignalReader, asked: AnalyzeOptions, flags: Flags): Promise<Choice> {
  const pixels = figureLimit(given(flags, ['width', 'height']));
  const [rows, columns] = [pixels.rows, pixels.columns].map((side) => Math.round(DETAIL * side));
  const options = { given: asked, resolution: flags.resolution, ridges: Boolean(flags.ridges), rows, columns };
  // The probes are small, and this way a file gets the same choice on every backend.
  const engine = await createEngine({ backend: flags.backend === 'reference' ? 'reference' : 'cpu', workers: 0 });
  return chooseAnalysis(engine, reader, options).finally(() => engine.dispose());
}

/** Where the workbench chose a saved scenario's colours, a figure chooses them alike. */
export function savedPicture(
  reader: SignalReader,
  options: AnalyzeOptions,
  view: Scenario['view'],
): Picture | undefined {
  if (!(view?.auto && view.autoScale)) return undefined;
  const { scale, dynamicRange } = settleView(given(view, ['scale', 'dynamicRange']));
  return { options, scale, dynamicRange, resolution: resolutionOf(reader, options) };
}
