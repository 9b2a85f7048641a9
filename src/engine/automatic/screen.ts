// What the workbench and a notebook's view start from, so that both show the same picture.
import type { ViewSettings } from '../settle/view.js';

/** The `rows` and `columns` to choose a recording's analysis for, on a wide screen. The window depends on them. */
export const screenCells = Object.freeze({
  full: Object.freeze({ rows: 1024, columns: 768 }),
  draft: Object.freeze({ rows: 384, columns: 288 }),
});

/** How a mode is first shown. Only the theory is smooth enough to read as a surface, and pictures compare best when flat. */
export function displayOf(mode: ViewSettings['mode']): ViewSettings['display'] {
  return mode === 'theory' ? 'surface' : 'heatMap';
}
