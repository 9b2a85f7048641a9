// The distributions as a menu names them: each kind, or each of its named forms.
import { describedAs } from '../../core/description.js';
import { fields, flag, optional, text } from '../../core/schema.js';
import type { DistributionDescription } from '../../distributions/distribution.js';
import { DISTRIBUTIONS, type DistributionKind } from '../../distributions/index.js';
import type { AnalyzeOptions } from '../options.js';

/** A kind of distribution, and whether it has a lag window and smoothing. */
export interface DistributionForm {
  kind: string;
  tapered: boolean;
  smoothed: boolean;
}

export const formSchema = optional(fields<DistributionForm>({ kind: text, tapered: flag, smoothed: flag }, 'dropped'));

const KINDS: readonly DistributionDescription[] = DISTRIBUTIONS;

/** Every form of every distribution, with its label. */
export const distributionForms: readonly (DistributionForm & { label: string })[] = KINDS.flatMap(
  ({ kind, label, parameters, variants }) =>
    (variants ?? [{ label, tapered: true, smoothed: 'smoothing' in parameters }]).map((form) => ({ kind, ...form })),
);

/** The listed form that is nearest, since a saved one may be of a later release. */
export function listedForm({ kind, tapered, smoothed }: DistributionForm): (typeof distributionForms)[number] {
  const forms = distributionForms.filter((form) => form.kind === kind);
  return (
    forms.find((form) => form.tapered === tapered && form.smoothed === smoothed) ?? forms[0] ?? distributionForms[0]
  );
}

/** The form that an analysis has. */
export function formOf({
  kind = DISTRIBUTIONS[0].kind,
  window,
  smoothing = 0,
}: AnalyzeOptions): (typeof distributionForms)[number] {
  return listedForm({ kind, tapered: window !== 'rectangular', smoothed: smoothing > 0 });
}

/** As "Smoothed pseudo Wigner-Ville". */
export function describeAnalysis(options: AnalyzeOptions): string {
  const form = formOf(options);
  const { label } = describedAs(KINDS, form.kind);
  return form.label === label ? label : `${form.label} ${label}`;
}

/** Takes the taper or the smoothing from options that were chosen for the form's kind. */
export function inForm(options: AnalyzeOptions, { tapered, smoothed }: DistributionForm): AnalyzeOptions {
  const unsmoothed = !smoothed && options.smoothing ? { smoothing: 0, reduce: 'mean' as const } : {};
  return { ...options, ...unsmoothed, ...(!tapered && { window: 'rectangular' }) };
}

/** The same options for the kind that a sharpened one starts from, in which noise is still a floor. */
export function unsharpened(options: AnalyzeOptions): AnalyzeOptions {
  const kind = KINDS.find((each) => each.kind === options.kind)?.sharpens as DistributionKind | undefined;
  return kind ? { ...options, kind } : options;
}
