export { formatQuantity } from '../plot/axes.js';
export type { ColourMap } from '../plot/colour-maps.js';
export { HeatMap, type HeatMapOptions, type Region } from './heat-map.js';
export type { Curve, Point, ViewOptions } from './options.js';
export type { Camera } from './orbit.js';
export { Surface, type SurfaceOptions } from './surface.js';
