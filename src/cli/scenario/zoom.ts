// The zoom that the workbench saved with a scenario.

import { recordingBounds, settleView } from '../../auto.js';
import { isObject } from '../../core/schema.js';
import type { ModelQuantity } from '../../engine/settle/view.js';
import type { Scenario, SignalReader, Viewport } from '../../index.js';
import { axisInSight, type DrawnAxis, wholeAxis } from '../../plot/frequency-axis.js';
import { given, refuse, toggle, type ValuesOf } from '../flags/flag.js';
import type { SCENARIO } from '../flags/tables.js';
import { warn } from '../output/complaints.js';

export const ZOOM = { zoom: toggle("compute only the scenario's saved zoom") };

/** The viewport to compute, if the flag asks for it. Otherwise a saved one is only spoken of. */
export function savedZoom(
  flags: ValuesOf<typeof ZOOM & typeof SCENARIO>,
  { view }: Partial<Scenario>,
  quantity: ModelQuantity,
): Partial<Viewport> | undefined {
  if (flags.scenario === undefined) refuse(flags, ['zoom'], 'needs --scenario');
  if (flags.zoom) return settleView(view).viewports[quantity] ?? {};
  // Without the flag, nothing in the view is a reason to refuse the scenario.
  const saved = isObject(view?.viewports) && view.viewports[quantity];
  if (isObject(saved) && (saved.time ?? saved.across))
    warn([
      'The scenario was saved with a zoom, but this is its whole grid. Add --zoom for the cells that were in sight.',
    ]);
  return undefined;
}

/**
 * What a logarithmic axis spans: the band of the flag, or what the workbench showed. A chosen or saved band has a
 * margin, which could add decades.
 */
export function logAxisFor(
  { band }: { band?: [number, number] },
  { view }: Partial<Scenario>,
  recording: SignalReader,
): DrawnAxis | undefined {
  if (band) return band[0] > 0 ? { first: band[0], last: band[1], scale: 'log' } : undefined;
  if (view?.frequencyAxis !== 'log') return undefined;
  const whole = wholeAxis(recordingBounds(recording).extent.across, 'log');
  const { across } = settleView(given(view, ['viewports'])).viewports.recording ?? {};
  return across ? axisInSight(across, whole) : whole;
}
