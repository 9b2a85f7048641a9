import type { Vocabulary } from 'wignerscope';
import { inWords, plain } from './text.js';

type Control = { label: string; unit?: { symbol: string; size: number } };

/** The sidebar's controls, by the path of what each sets. */
export const labelled = new Map<string, Control>();

/** The engine says `grid.smoothing` for `analysis.smoothing`, `options.bins` for the ambiguity function's, and `rays` for `simulation.rays`. */
function controlOf(field: string): Control | undefined {
  const name = field.startsWith('grid.') ? field.slice('grid.'.length) : field;
  return (
    labelled.get(
      field
        .replace(/^options\./, 'view.ambiguity.')
        .replaceAll('[', '.')
        .replaceAll(']', ''),
    ) ??
    labelled.get(field.replace(/^options\./, 'prediction.')) ??
    [...labelled].find(([path]) => path.endsWith(`.${name}`))?.[1]
  );
}

/** Messages name an option as its control does, in that control's unit, and give no advice that the page cannot follow. */
export const LABELS: Vocabulary = {
  name: (field) =>
    field.includes('.') && !controlOf(field) ? field : `“${controlOf(field)?.label ?? inWords(field)}”`,
  offers: (field) => controlOf(field) !== undefined,
  amount(value, field) {
    const unit = controlOf(field)?.unit;
    return unit && unit.size !== 1 ? `${plain(value / unit.size, 7)} ${unit.symbol}` : undefined;
  },
};

/** A result's warning is plain text, in which an option has its name in the library, and its amount an SI unit. */
export function inPageWords(warning: string): string {
  const option = /(?<=\b(?:A|a|shorter|longer|Give|give) )([a-z]+(?:[A-Z][a-z]+)+)\b(?: of (\d[\d.e+-]*) (?:s|Hz)\b)?/g;
  return warning.replace(option, (all, name: string, amount?: string) => {
    if (!controlOf(name)) return all;
    const shown = amount && LABELS.amount?.(Number(amount), name);
    return `${LABELS.name(name)}${shown ? ` of ${shown}` : all.slice(name.length)}`;
  });
}

/** The page chooses a count's rows itself. It has no band for a simulation, whose noise is the user's own choice. */
export function countInPageWords(warning: string): string {
  return warning
    .replace('fewer rows, or a level', 'a level')
    .replace('a level nearer', `a ${LABELS.name('statistics.levelDb')} nearer`)
    .replace(/Give a band .*/, `Raise the ${LABELS.name('simulation.snrDb')}, or empty it.`);
}
