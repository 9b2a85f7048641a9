import { describedAs } from '../../core/description.js';
import { refuse } from '../../core/schema.js';
import type { Distribution } from '../../distributions/distribution.js';
import { DISTRIBUTIONS } from '../../distributions/index.js';
import type { AnalyzeOptions } from '../options.js';

/** Another kind's parameters are refused, unless they are 0. */
function refuseOthers(distribution: Distribution, options: AnalyzeOptions): void {
  const { kind, parameters, advice, ignores } = distribution;
  const given = options as Record<string, unknown>;
  for (const name of DISTRIBUTIONS.flatMap((other) => Object.keys(other.parameters))) {
    if (name in parameters || !given[name] || ignores?.includes(name)) continue;
    const owners = DISTRIBUTIONS.filter((other) => name in other.parameters).map((other) => other.kind);
    const remedy = advice && name === 'smoothing' ? advice : `It belongs to ${owners.join(', ')}`;
    refuse(`grid.${name}`, given[name], `left out for the kind "${kind}". ${remedy}`);
  }
}

/** The kind's own parameters, with their defaults. */
export function parametersFor({ parameters }: Distribution, options: AnalyzeOptions, defaults: object = {}): object {
  const given = options as Record<string, unknown>;
  const own = Object.entries<{ default?: unknown }>(parameters);
  const usual = defaults as Record<string, unknown>;
  return Object.fromEntries(own.map(([name, parameter]) => [name, given[name] ?? usual[name] ?? parameter.default]));
}

/** The kind that the options name. */
export function distributionOf(options: AnalyzeOptions): Distribution {
  const distribution = describedAs<Distribution>(DISTRIBUTIONS, options.kind ?? DISTRIBUTIONS[0].kind);
  refuseOthers(distribution, options);
  return distribution;
}

/** For a kind with a wavelet: the effective length of that, in periods. */
export function periodsOf(options: AnalyzeOptions): number | undefined {
  const distribution = describedAs<Distribution>(DISTRIBUTIONS, options.kind ?? DISTRIBUTIONS[0].kind);
  return distribution?.wavelet?.periodsOf(parametersFor(distribution, options));
}
