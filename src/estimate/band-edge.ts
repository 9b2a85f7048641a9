// Where scattered power ends on one side of the dominant ray, whatever its shape: a change point between two hidden
// Markov models, found by the forward-backward algorithm. Inside the band the level wanders, and may dip into the noise.
// Outside it there is noise, with now and then a narrow line.
import { sum } from './statistics.js';

export interface BandEdge {
  /** The posterior's median and standard deviation, in bins from the ray. */
  bins: number;
  deviation: number;
  /** The log of the odds on scattered power, against noise and lines alone. */
  evidence: number;
}

const LEVELS = Array.from({ length: 12 }, (_, step) => 2 ** step); // Over the noise. The first is the noise itself.
const INSIDE = { step: 0.12, jump: 0.04 }; // The chance in each bin of a move to the next level up or down, and to any.
const LINE = { begins: 0.02, ends: 0.35 }; // Outside: the chances in each bin.
const ENDS_UNSEEN = 0.5; // How likely a band is to end while it lies in the noise, against ending above it.
const NEAR_BINS = 10; // Beyond this, the prior on the distance to the edge is the same at any scale.

function normalised(weights: number[]): number[] {
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** Scattered power is seldom far above the noise. */
const ANY_LEVEL = normalised(LEVELS.map((level) => 1 / (1 + level / 32)));

/** From each level to each, going away from the ray. */
const MOVES_INSIDE = LEVELS.map((_, from) =>
  normalised(
    ANY_LEVEL.map((share, to) => INSIDE.jump * share + ([1 - 2 * INSIDE.step, INSIDE.step][Math.abs(to - from)] ?? 0)),
  ),
);
const MOVES_OUTSIDE = LEVELS.map((_, from) => {
  const toNoise = from === 0 ? 1 - LINE.begins : LINE.ends;
  return LEVELS.map((_, to) => (to === 0 ? toNoise : (1 - toNoise) / (LEVELS.length - 1)));
});

/** The log-likelihood of the first 0, 1, 2… bins under a model, with the chance that the last of them is noise. */
function forward(likelihoods: number[][], start: number[], moves: number[][]) {
  const [chances, next] = [Float64Array.from(start), new Float64Array(start.length)];
  let total = 0;
  const steps = likelihoods.map((bin) => {
    for (let to = 0; to < next.length; to++) {
      let arriving = 0;
      for (let from = 0; from < next.length; from++) arriving += chances[from] * moves[from][to];
      next[to] = bin[to] * arriving;
    }
    const all = sum(next);
    for (let at = 0; at < next.length; at++) chances[at] = next[at] / all;
    total += Math.log(all);
    return { total, noise: chances[0] };
  });
  return [{ total: 0, noise: start[0] }, ...steps];
}

/**
 * @param ratios Each bin's power over the noise, going away from the ray.
 * @param looks How many independent observations a bin is worth.
 * @param near Bins. A band that ends within so many is no evidence.
 */
export function findBandEdge(ratios: number[], looks: number, near: number): BandEdge {
  const likelihoods = ratios.map((ratio) => {
    const held = Math.min(ratio, LEVELS[LEVELS.length - 1]);
    return LEVELS.map((level) => Math.exp(-looks * (held / level + Math.log(level))));
  });
  const inside = forward(likelihoods, ANY_LEVEL, MOVES_INSIDE);
  const onlyNoise = LEVELS.map((_, at) => (at === 0 ? 1 : 0));
  const outside = forward(likelihoods.toReversed(), onlyNoise, MOVES_OUTSIDE).reverse();
  const scores = inside.map(
    ({ total, noise }, bins) =>
      total + outside[bins].total + Math.log((1 - (1 - ENDS_UNSEEN) * noise) / (NEAR_BINS + bins)),
  );
  const top = Math.max(...scores);
  const chances = normalised(scores.map((score) => Math.exp(score - top)));
  let bins = 0;
  for (let below = chances[0]; below < 1 / 2; below += chances[bins]) bins++;
  const deviation = Math.sqrt(sum(chances.map((chance, at) => chance * (at - bins) ** 2)));
  return { bins, deviation, evidence: top - Math.max(...scores.slice(0, near + 1)) };
}
