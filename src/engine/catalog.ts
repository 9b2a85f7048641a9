import { BACKEND_NAMES } from '../backends/index.js';
import { DELAY_PROFILES } from '../channel/multipath/profiles.js';
import { SCATTERING_MODELS } from '../channel/scattering/models.js';
import { TRANSMITTERS } from '../channel/transmitters/index.js';
import type { Description } from '../core/description.js';
import { QUANTITIES } from '../core/quantities.js';
import type { DistributionDescription } from '../distributions/distribution.js';
import { DISTRIBUTIONS } from '../distributions/index.js';
import { WINDOWS } from '../dsp/windows.js';

/** A caller may sort or edit what it is given, and no later result must change for that. */
function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyOf(part)])) as Value;
}

/** What there is to choose from, with labels, ranges and examples, for building menus. Each list begins with its default. */
export const catalog = /* @__PURE__ */ copyOf({
  distributions: DISTRIBUTIONS as readonly DistributionDescription[],
  /** A `mixture` holds any of these. */
  scatterings: SCATTERING_MODELS as readonly Description[],
  /** A channel has none of these by default, and no delay profile. */
  transmitters: TRANSMITTERS as readonly Description[],
  delayProfiles: DELAY_PROFILES,
  windows: WINDOWS as readonly Description[],
  backends: ['auto', ...BACKEND_NAMES] as const,
  quantities: QUANTITIES,
});
