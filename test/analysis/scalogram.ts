export const SCALOGRAM = { kind: 'scalogram' } as const;

/** White Gaussian noise of unit variance. */
export function hiss(length, seed) {
  let state = 7919 * seed + 12_345;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return new Float64Array(length).map(() => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()));
}
