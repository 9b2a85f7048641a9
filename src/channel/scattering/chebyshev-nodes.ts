// Chebyshev's nodes, with weights that give any number of rays' own sum of a polynomial of a lower degree. They then
// stand for those rays up to half as many radians as there are nodes.

const NODES = 64;

const angleOf = (node: number): number => (Math.PI * (node + 0.5)) / NODES;

export const NODE_COSINES = /* @__PURE__ */ Float64Array.from({ length: NODES }, (_, node) => Math.cos(angleOf(node)));

/** Puts power·Tₖ(cosine) in `terms`, for each order k. */
export function chebyshevTerms(cosine: number, power: number, terms: Float64Array): void {
  [terms[0], terms[1]] = [power, power * cosine];
  for (let order = 2; order < NODES; order++) terms[order] = 2 * cosine * terms[order - 1] - terms[order - 2];
}

/** @param moments The sums of those terms over the rays. */
export const weightsAtNodes = (moments: Float64Array): Float64Array =>
  moments.map(
    (_, node) =>
      moments.reduce((sum, moment, order) => sum + 2 * moment * Math.cos(order * angleOf(node)), -moments[0]) / NODES,
  );
