import { refuse } from '../../core/schema.js';
import type { BandRegion } from '../options.js';

export const edgeAt = (edge: BandRegion['low'], at: number): number => (typeof edge === 'number' ? edge : edge[at]);

/** Refuses a region whose fields, each of which has passed the schema, do not go together. */
export function checkRegions(regions: BandRegion[], field: string): void {
  for (const [index, region] of regions.entries()) {
    const { times, low, high } = region;
    const own = `${field}[${index}]`;
    if (times.length < 2) refuse(`${own}.times`, times, 'at least two times');
    for (const [name, edge] of Object.entries({ low, high }))
      if (typeof edge !== 'number' && edge.length !== times.length)
        refuse(`${own}.${name}`, edge, `one number, or one for each of the ${times.length} times`);
    for (let at = 0; at < times.length; at++) {
      if (edgeAt(low, at) <= edgeAt(high, at)) continue;
      const named = (name: 'low' | 'high'): string => (typeof region[name] === 'number' ? name : `${name}[${at}]`);
      refuse(`${own}.${named('high')}`, edgeAt(high, at), `at least ${named('low')}, which is ${edgeAt(low, at)}`);
    }
  }
}
