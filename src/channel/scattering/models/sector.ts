import { DEGREE } from '../../../core/math.js';
import { byOrder, MEAN_ANGLE, type ScatteringModel, SPREAD, sinc, symmetric } from '../lobe.js';

const HALF_WIDTH = { label: 'Half width', hint: 'The angle on each side of the mean.', example: 60 * DEGREE };

export const sector: ScatteringModel<{ kind: 'sector'; meanAngle?: number; halfWidth: number }> = {
  kind: 'sector',
  label: 'Sector',
  parameters: { meanAngle: MEAN_ANGLE, halfWidth: { ...SPREAD, ...HALF_WIDTH, range: [1e-6, Math.PI] } },
  lobe({ meanAngle, halfWidth }) {
    const coefficients = byOrder((m) => sinc(m * halfWidth));
    return symmetric({ meanAngle, reach: halfWidth, scale: halfWidth, density: () => 1, coefficients });
  },
};
