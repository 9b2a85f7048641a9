// The regions of `extract`: a box, a file of them, or a band along a ridge.
import { chooseRidgeWidth, extractionOfLogBox, regionsOfRidge, ridgesOfAnalysis, ridgeWarnings } from '../../auto.js';
import { InputError } from '../../core/errors.js';
import { check, isObject } from '../../core/schema.js';
import { checkRegions } from '../../engine/extract/check-regions.js';
import { regionsSchema } from '../../engine/schema/options.js';
import { type Recording, readJson } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import type { BandRegion } from '../../index.js';
import { formatQuantity } from '../../plot/axes.js';
import { withEngine } from '../engine.js';
import { flag, given, namesIn, refuse, type ValuesOf } from '../flags/flag.js';
import { asTyped, band, positive, ridgeCount, sampleCount } from '../flags/parsers.js';
import type { BACKEND } from '../flags/tables.js';
import { warn } from '../output/complaints.js';
import { describeSpan } from '../output/describe.js';
import { withProgress } from '../output/progress.js';
import { describeRidge } from '../output/ridges.js';
import { AUTOMATIC, chooseFor } from '../scenario/automatic.js';
import { readWhole } from './files.js';
import { selectionOf } from './selection.js';

const BOX = {
  band: flag('low,high', band, "a box's frequencies (default: all)"),
  start: flag('sample', sampleCount, 'its first sample (default: 0)'),
  duration: flag('time', positive('time'), 'its length (default: to the end)'),
};

const RIDGE = {
  ridge: flag('rank', ridgeCount, 'follow this ridge within the box; 1 is the strongest'),
  width: flag('frequency', positive('frequency'), 'bandwidth around the ridge (default: automatic)'),
  resolution: { ...AUTOMATIC.resolution, help: 'for tracing the ridge: 5ms or 200Hz' },
};

export const REGIONS = {
  ...BOX,
  regions: flag('file', asTyped, 'a JSON list of { times, low, high }, in seconds and hertz'),
  ...RIDGE,
};

export type RegionFlags = ValuesOf<typeof REGIONS & typeof BACKEND> & { quiet?: boolean };

/** Enough for the chosen width to allow for a ridge's weaker neighbours. */
const FEWEST_TRACED = 4;

interface Found {
  maxLag?: number;
  regions: BandRegion[];
  summary: string[][];
}

export function checkRegionFlags(flags: RegionFlags): void {
  if (flags.regions) refuse(flags, [...namesIn(BOX), 'ridge'], 'does not go with --regions');
  if (!flags.ridge) refuse(flags, ['width', 'resolution'], 'needs --ridge');
  if (Object.keys(given(flags, namesIn(REGIONS))).length === 0)
    throw new InputError('extract needs a region: give --band, --start, --duration, --regions or --ridge.');
}

function readRegions(path: string): Found {
  const json = readJson(path, readWhole(path));
  try {
    const regions = check(regionsSchema, isObject(json) ? (json.regions ?? [json]) : json, 'regions');
    checkRegions(regions, 'regions');
    return { regions, summary: [['Regions', `${counted(regions.length, 'region')} from ${path}`]] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

async function traceRegions(recording: Recording, rank: number, flags: RegionFlags): Promise<Found> {
  const { across } = selectionOf(recording, flags);
  const asked = given(flags, namesIn(BOX));
  const { options, resolution } = await chooseFor(recording, asked, {
    ...given(flags, ['backend', 'resolution']),
    ridges: rank,
  });
  const count = Math.max(rank, FEWEST_TRACED);
  const ridges = await withProgress('ridges', flags, (onProgress) =>
    withEngine(flags, async (engine) => {
      const spectrum = await engine.analyze(recording, options, { onProgress });
      return ridgesOfAnalysis(engine, recording, { options, spectrum, count, across });
    }),
  );
  const ridge = ridges[rank - 1];
  const width = flags.width ?? chooseRidgeWidth(ridge, ridges, resolution);
  const regions = regionsOfRidge(ridge, width);
  if (regions.length === 0) {
    const found = ridges.filter(({ frequencies }) => frequencies.some(Number.isFinite)).length;
    throw new InputError(`--ridge is ${rank}, but the picture has ${counted(found, 'ridge')}.`, 'ridge');
  }
  warn(ridgeWarnings(ridges, resolution).filter((warning) => warning.startsWith(`Ridge ${rank} `)));
  const summary = [
    [`Ridge ${rank}`, describeRidge(ridge)],
    ['Width', formatQuantity(width, 'Hz')],
  ];
  return { regions, summary };
}

export async function regionsFor(recording: Recording, flags: RegionFlags): Promise<Found> {
  if (flags.regions) return readRegions(flags.regions);
  if (flags.ridge) return traceRegions(recording, flags.ridge, flags);
  const box = selectionOf(recording, flags);
  const spans = [
    box.time ? describeSpan(box.time, 's') : 'all times',
    box.across ? describeSpan(box.across, 'Hz') : 'all frequencies',
  ];
  // A typed edge is meant, however many octaves lie above it.
  return { ...extractionOfLogBox(recording, box), summary: [['Box', spans.join(', ')]] };
}
