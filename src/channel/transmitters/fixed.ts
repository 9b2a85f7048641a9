import type { TransmitterModel, Vector } from './transmitter.js';

export const fixed: TransmitterModel<{ kind: 'fixed'; position: number[] }> = {
  kind: 'fixed',
  label: 'Fixed mast',
  affects: 'direct',
  parameters: {
    position: {
      label: 'Position',
      hint: 'Its x, y and height, from the mobile at t = 0.',
      type: 'length',
      range: [-1e9, 1e9],
      list: { maxLength: 3 },
      example: [40, 10, 0],
    },
  },
  fault: ({ position }) => (position.length < 2 ? ['position', position, '[x, y] or [x, y, z]'] : undefined),
  range({ position: [east, north, height = 0] }, heading) {
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    const [x, y] = [east * cos + north * sin, north * cos - east * sin];
    const distance = (place: Vector): number => Math.sqrt((place[0] - x) ** 2 + (place[1] - y) ** 2 + height ** 2);
    return {
      distance,
      rate: (place, velocity) => ((place[0] - x) * velocity[0] + (place[1] - y) * velocity[1]) / distance(place) || 0,
    };
  },
};
