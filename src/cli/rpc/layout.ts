// The shape, axes and units of a result, for a client that knows nothing of its kind.
import { cellsOf, type GridResult, QUANTITIES } from '../../core/quantities.js';
import type { Dimensions } from '../../core/results.js';
import { isObject } from '../../core/schema.js';
import { measureOf } from '../../plot/axes.js';
import { columnsOf } from '../../plot/columns.js';

interface Variable {
  name: string;
  unit?: string;
  /** Set on an axis: the dimension that it runs along. */
  along?: string;
}

export interface Layout {
  /** Slowest first. Every variable but an axis has them all. */
  dimensions: string[];
  shape: number[];
  /** By their fields. */
  variables: Record<string, Variable>;
}

export const isGrid = (value: unknown): value is GridResult & Dimensions =>
  isObject(value) && 'quantity' in value && ('values' in value || 'real' in value);

function gridLayout(result: GridResult & Dimensions): Layout {
  const { quantity, times, across: columns } = cellsOf(result);
  const { label, time, across } = QUANTITIES[quantity];
  const { dimensions = [time, across].map(({ name }) => name.toLowerCase()) } = result;
  const { shape = [times.length, columns.length] } = result;
  const axes = [time, across].map(({ field, name, unit }, at) => [field, { name, unit, along: dimensions.at(at - 2) }]);
  const values = { name: label, unit: measureOf(quantity).unit || undefined };
  return { dimensions, shape, variables: { ...Object.fromEntries(axes), values } };
}

/** Undefined for anything but a grid or a table. */
export function layoutOf(result: unknown): Layout | undefined {
  if (isGrid(result)) return gridLayout(result);
  const columns = isObject(result) ? columnsOf(result) : [];
  if (columns.length === 0) return undefined;
  const along = columns[0].axis.name.toLowerCase();
  const variables = columns.map(({ key, label, axis: { name, unit } }, at) => [
    key,
    { name: label ?? name, unit, ...(at === 0 && { along }) },
  ]);
  return { dimensions: [along], shape: [columns[0].values.length], variables: Object.fromEntries(variables) };
}
