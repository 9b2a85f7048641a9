// The `view` of a scenario. Saved files and links hold these names, so they may be added to but never changed.
// The comment on each field of ViewSettings is its line in docs/reference.md.

import type { Axis, Viewport } from '../../core/results.js';
import {
  check,
  constrained,
  fields,
  finite,
  flag,
  integerIn,
  numberIn,
  oneOf,
  optional,
  type Rule,
  rule,
  text,
} from '../../core/schema.js';
import { withoutUndefined } from '../../core/without-undefined.js';
import { COLOUR_MAPS, type ColourMap } from '../../plot/colour-maps.js';
import { FREQUENCY_AXES, type FrequencyAxis } from '../../plot/frequency-axis.js';
import { USUAL_DYNAMIC_RANGE } from '../../plot/value-scale.js';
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
  /** The workbench's mode. */
  mode: (typeof MODES)[number];
  /** What the theory shows. */
  quantity: ModelQuantity;
  /** The response's grid, with the spacing in hertz. */
  response?: Pick<ResponseOptions, 'subcarriers' | 'spacing'>;
  /** Shows the plan view. By default a route or a transmitter does. */
  plan?: boolean;
  /** Opens a GPS track as a route. */
  gpsRoute?: boolean;
  /** The kind of plot. */
  display: 'surface' | 'heatMap';
  /** The value scale. A response defaults to `db`. */
  scale: 'linear' | 'db';
  /** The colours. */
  colourMap: ColourMap | 'auto';
  /** Decibels shown below the peak. */
  dynamicRange: number;
  /** Locked colour limits. */
  range?: { min: number; max: number };
  /** Adds the carrier to frequencies. */
  radioAxis: boolean;
  /** The frequency scale of a recording or a live input. By default as the bins are spaced. */
  frequencyAxis?: FrequencyAxis;
  /** Each plot's zoom, as `{ time, across }` in seconds and baseband hertz. */
  viewports: Partial<Record<ModelQuantity | 'recording' | 'ambiguity', Partial<Viewport>>>;
  /** What a drag does. */
  tool: 'pan' | 'zoom' | 'measure' | 'box';
  /** Chooses `analysis` for each zoom. */
  auto: boolean;
  /** Chooses the scale too. */
  autoScale: boolean;
  /** Fixes the distribution under `auto`. */
  form?: DistributionForm;
  /** Fixes the window's length under `auto`, in seconds. */
  resolution?: number;
  /** The live plot's settings. */
  live: { form?: DistributionForm; resolution?: number; seconds?: number; band?: Axis };
  /** Draws the maximum Doppler shift. */
  doppler: boolean;
  /** Ridges traced on a recording. */
  ridges: number;
  /** Where the slices are taken, as fractions of the axes. */
  cursor: { time: number; across: number };
  /** The surface's viewpoint, in radians. */
  camera?: { azimuth: number; elevation: number; zoom: number };
  /** Whether `analysis` is for a file that the user opened. */
  ownRecording: boolean;
  // Older scenarios lack this.
  /** That file. */
  file?: NamedFile;
  /** The ambiguity function's second file. */
  reference?: NamedFile;
  /** The ambiguity function's options. */
  ambiguity: Omit<AmbiguityOptions, 'reference'>;
  /** Overrides the recording's centre frequency, in hertz. */
  carrier?: number;
  /** Shows the estimated motion's theory beside a recording. */
  compare: boolean;
}

const USUAL = {
  mode: 'theory',
  quantity: 'spectrum',
  display: 'surface',
  scale: 'linear',
  colourMap: 'auto',
  dynamicRange: USUAL_DYNAMIC_RANGE,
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

const aboveZero = rule<number>((value) => Number.isFinite(value) && (value as number) > 0, 'a number above 0');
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
  frequencyAxis: optional(oneOf(FREQUENCY_AXES)),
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
