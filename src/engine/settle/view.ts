// The `view` of a scenario. Saved files and links hold these names, so they may be added to but never changed.

import type { Axis, Viewport } from '../../core/results.js';
import {
  check,
  constrained,
  fields,
  flag,
  integerIn,
  numberIn,
  oneOf,
  optional,
  type Rule,
  rule,
} from '../../core/schema.js';
import { withoutUndefined } from '../../core/without-undefined.js';
import { COLOUR_MAPS, type ColourMap } from '../../plot/colour-maps.js';
import { type DistributionForm, formSchema } from '../automatic/forms.js';
import type { AmbiguityOptions, ResponseOptions } from '../options.js';

const MODES = ['theory', 'simulation', 'recording', 'ambiguity', 'live'] as const;
const QUANTITIES = ['spectrum', 'autocorrelation', 'response'] as const;
export type ModelQuantity = (typeof QUANTITIES)[number];

/** A file, and what the user had to say for it to be read. */
interface NamedFile {
  name: string;
  sampleRate?: number;
  datatype?: string;
  track?: number;
  iq?: boolean;
  variable?: string;
}

/** How a scenario is shown, with the defaults filled in. */
export interface ViewSettings {
  mode: (typeof MODES)[number];
  quantity: ModelQuantity;
  response?: Pick<ResponseOptions, 'subcarriers' | 'spacing'>;
  /** Whether the plan view is shown. By default it is where there is a route or a transmitter. */
  plan?: boolean;
  /** Whether a GPS track is opened as a route. */
  gpsRoute?: boolean;
  display: 'surface' | 'heatMap';
  scale: 'linear' | 'db';
  colourMap: ColourMap | 'auto';
  dynamicRange: number;
  /** Locked colour limits, in place of each picture's own. */
  range?: { min: number; max: number };
  /** Whether frequencies are shown, and typed, with the carrier added. */
  radioAxis: boolean;
  /** Each picture keeps its own place, in seconds and baseband hertz. Theory and simulation share the spectrum's. */
  viewports: Partial<Record<ModelQuantity | 'recording' | 'ambiguity', Partial<Viewport>>>;
  tool: 'pan' | 'zoom' | 'measure' | 'box';
  /** Whether `analysis` is chosen for each viewport. */
  auto: boolean;
  /** Whether the scale is chosen too. */
  autoScale: boolean;
  /** What the user has fixed of that choice. */
  form?: DistributionForm;
  /** Likewise the window's length in seconds. */
  resolution?: number;
  /** The same for a live picture, with the seconds and the band that it shows. */
  live: { form?: DistributionForm; resolution?: number; seconds?: number; band?: Axis };
  /** Whether ±f_D is drawn over the picture. */
  doppler: boolean;
  /** How many ridges are traced on a recording. */
  ridges: number;
  /** Where the slices are taken, as shares of the two axes. */
  cursor: { time: number; across: number };
  camera?: { azimuth: number; elevation: number; zoom: number };
  /** Whether `analysis` was set up for a file of the user's, which a link cannot hold. */
  ownRecording: boolean;
  /** That file. Older scenarios lack this. */
  file?: NamedFile;
  /** The ambiguity function's second file. */
  reference?: NamedFile;
  ambiguity: Omit<AmbiguityOptions, 'reference'>;
  /** The recording's centre frequency, where it differs from what the file says. */
  carrier?: number;
  /** Whether the theory of the estimated motion stands beside a recording. */
  compare: boolean;
}

const USUAL = {
  mode: 'theory',
  quantity: 'spectrum',
  display: 'surface',
  scale: 'linear',
  colourMap: 'auto',
  dynamicRange: 40,
  radioAxis: false,
  viewports: {},
  tool: 'pan',
  auto: false,
  autoScale: false,
  live: {},
  doppler: true,
  ridges: 0,
  cursor: { time: 0.5, across: 0.5 },
  ownRecording: false,
  ambiguity: {},
  compare: true,
} as const;

/** A later release may add names, so those that are not known are passed over. */
const object = <Shape>(entries: Parameters<typeof fields<Shape>>[0]): Rule<Shape | undefined> =>
  optional(fields<Shape>(entries, 'dropped'));

const finite = rule<number>(Number.isFinite, 'a finite number');
const aboveZero = rule<number>((value) => Number.isFinite(value) && (value as number) > 0, 'a number above 0');
const text = rule<string>((value) => typeof value === 'string', 'text');
const toggle = optional(flag);
/** The engine checks these, and says what it allows. */
const option = optional(finite);

const span = optional(
  constrained(fields<Axis>({ first: finite, last: finite }, 'dropped'), ({ first, last }) =>
    first < last ? undefined : ['last', last, `above first, which is ${first}`],
  ),
);
const viewport = object<Partial<Viewport>>({ time: span, across: span });
const file = object<NamedFile>({
  name: text,
  sampleRate: optional(aboveZero),
  datatype: optional(text),
  track: option,
  iq: toggle,
  variable: optional(text),
});

const viewSchema = object<Partial<ViewSettings>>({
  mode: optional(oneOf(MODES)),
  quantity: optional(oneOf(QUANTITIES)),
  response: object({ subcarriers: option, spacing: option }),
  plan: toggle,
  gpsRoute: toggle,
  display: optional(oneOf(['surface', 'heatMap'])),
  scale: optional(oneOf(['linear', 'db'])),
  colourMap: optional(oneOf(['auto', ...COLOUR_MAPS])),
  dynamicRange: optional(aboveZero),
  range: object({ min: finite, max: finite }),
  radioAxis: toggle,
  viewports: object({
    spectrum: viewport,
    autocorrelation: viewport,
    response: viewport,
    recording: viewport,
    ambiguity: viewport,
  }),
  tool: optional(oneOf(['pan', 'zoom', 'measure', 'box'])),
  auto: toggle,
  autoScale: toggle,
  form: formSchema,
  resolution: optional(aboveZero),
  live: object({
    form: formSchema,
    resolution: optional(aboveZero),
    seconds: optional(numberIn(1e-9, 3600, 's')),
    band: span,
  }),
  doppler: toggle,
  ridges: optional(integerIn(0, 4)),
  cursor: object({ time: numberIn(0, 1), across: numberIn(0, 1) }),
  camera: object({ azimuth: finite, elevation: finite, zoom: aboveZero }),
  ownRecording: toggle,
  file,
  reference: file,
  ambiguity: object({ minDelay: option, maxDelay: option, maxDoppler: option, bins: option }),
  carrier: optional(aboveZero),
  compare: toggle,
});

/** Which picture a view is of. Theory and simulation share the spectrum's. */
export function subjectOf({ mode, quantity }: ViewSettings): keyof ViewSettings['viewports'] | 'live' {
  return mode === 'theory' ? quantity : mode === 'simulation' ? 'spectrum' : mode;
}

/** A scenario's `view`, checked and with its defaults filled in. */
export function settleView(view: unknown): ViewSettings {
  const given = withoutUndefined(check(viewSchema, view ?? undefined, 'view') ?? {});
  const settled = { ...USUAL, ...given };
  // Fades are deep and narrow, so a response is in dB unless it is asked not to be.
  const isResponse = settled.mode === 'theory' && settled.quantity === 'response';
  return isResponse && !given.scale ? { ...settled, scale: 'db' } : settled;
}
