export { addDirectRay, isotropicLags, profileDistances, steadyDistances, tabulatedLags } from './correlation';
export { sumRays } from './rays';
export { combine, frameLags, power, productLags } from './record';
export { transform } from './transform';
