/** From here on, the smallest term of Hankel's series is under 1e-17. */
const FAR = 20;
/** The mean over these angles of a quarter turn is off by 2·J₅₆(x), which is under 1e-19 up to there. */
const COSINES = /* @__PURE__ */ Float64Array.from({ length: 14 }, (_, m) => Math.cos((Math.PI * (m + 0.5)) / 28));

/** J₀ for x ≥ 0 from its integral, and from Hankel's expansion (DLMF 10.9.1 and 10.17.3). The kernels use polynomials. */
export function besselJ0(x: number): number {
  if (x < FAR) return COSINES.reduce((sum, cosine) => sum + Math.cos(x * cosine), 0) / COSINES.length;
  let [even, odd] = [0, 0];
  for (let k = 1, term = 1; Math.abs(term) > 1e-17; k += 2) {
    even += term;
    term *= (2 * k - 1) ** 2 / (8 * k * x);
    odd += term;
    term *= -((2 * k + 1) ** 2) / (8 * (k + 1) * x);
  }
  return ((even - odd) * Math.cos(x) + (even + odd) * Math.sin(x)) / Math.sqrt(Math.PI * x);
}
