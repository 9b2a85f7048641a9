// How one row is cut into bounded pieces. Everything here is counted in instants.

/** One task's part of a row: `instants` transforms `stride` apart, each of the weighted sum of `terms`. */
export interface Pass {
  /** Of the first term of the first transform, from the row's own instant. */
  offset: number;
  terms: Float64Array;
  instants: number;
  stride: number;
}

/** What a row takes in: instant n stands for n − ½ to n + ½, and counts by how much of that lies inside. */
export type Span = [from: number, to: number];

/** Float32 round-off grows with the length of a sum, so none that a backend makes is longer than this. */
export const LONGEST_SUM = 256;
export const ONE_TERM = Float64Array.of(1);

/** The whole instants that a span touches. */
export function instantsOf([from, to]: Span): Span {
  return [Math.floor(from + 0.5), Math.ceil(to + 0.5)];
}

export function overlap(a: Span, b: Span): Span {
  const from = Math.max(a[0], b[0]);
  return [from, Math.max(from, Math.min(a[1], b[1]))];
}

/** Evenly spaced transforms of the same terms, at most `most` to a pass. */
export function* repeated({ offset, terms, instants, stride }: Pass, most: number): Generator<Pass> {
  const batch = Math.max(1, Math.min(LONGEST_SUM, Math.floor(most)));
  for (let done = 0; done < instants; done += batch) {
    yield { offset: offset + done * stride, terms, instants: Math.min(batch, instants - done), stride };
  }
}

/** The sum of the instants in a span of whole numbers, all of one weight, in passes of about `most` instants. */
export function* evenSum([from, to]: Span, weight: number, most: number): Generator<Pass> {
  if (to <= from) return;
  const length = Math.min(LONGEST_SUM, to - from);
  const terms = new Float64Array(length).fill(weight);
  const instants = Math.floor((to - from) / length);
  yield* repeated({ offset: from, terms, instants, stride: length }, most / length);
  yield* evenSum([from + instants * length, to], weight, most);
}

/** The weight of each instant in the mean, over a span, of the smoothed lag products. */
export class MeanWeights {
  /** All instants with any weight. */
  readonly whole: Span;
  /** The instants that the smoothing does not carry past an end of the span. They weigh `level` each. */
  readonly flat: Span;
  readonly level: number;
  private readonly reach: number;

  /** @param runningSum Of the smoothing weights, from 0 before the first to 1 after the last. */
  constructor(
    private readonly span: Span,
    private readonly runningSum: Float64Array,
  ) {
    const [from, to] = span;
    this.reach = runningSum.length / 2 - 1;
    this.level = 1 / (to - from);
    this.whole = instantsOf([from - this.reach, to + this.reach]);
    const flat: Span = [Math.ceil(from + 0.5) + this.reach, Math.floor(to + 0.5) - this.reach];
    // A short row takes fewer passes when it is not split into ramps and a flat part.
    this.flat = flat[1] - flat[0] > LONGEST_SUM ? flat : [this.whole[1], this.whole[1]];
  }

  /** The passes for all but the flat part, as far as they lie within `live`. */
  *ramps(live: Span): Generator<Pass> {
    const rising = overlap([this.whole[0], this.flat[0]], live);
    const falling = overlap([this.flat[1], this.whole[1]], live);
    for (const [from, to] of [rising, falling]) {
      for (let offset = from; offset < to; offset += LONGEST_SUM) {
        const length = Math.min(LONGEST_SUM, to - offset);
        const terms = Float64Array.from({ length }, (_, term) => this.weightOf(offset + term));
        yield { offset, terms, instants: 1, stride: 1 };
      }
    }
  }

  private weightOf(instant: number): number {
    return this.level * (this.smoothingBelow(this.span[1] - instant) - this.smoothingBelow(this.span[0] - instant));
  }

  private smoothingBelow(position: number): number {
    const place = position + this.reach + 0.5;
    if (place <= 0) return 0;
    if (place >= this.runningSum.length - 1) return 1;
    const index = Math.floor(place);
    return this.runningSum[index] + (place - index) * (this.runningSum[index + 1] - this.runningSum[index]);
  }
}

/** Instants at most `longest` apart that stand for a whole span: all of them, if it is short. */
export function spreadOver([from, to]: Span, longest: number): Pass {
  const count = to - from;
  const top = Math.max(1, Math.min(Math.floor(longest), Math.floor(count / 64)));
  // A stride that leaves no remainder keeps the spacing even from one row to the next.
  const surplus = (stride: number): number => (Math.ceil(count / stride) * stride - count) / stride;
  let stride = top;
  for (let other = top - 1; other >= top / 2; other--) if (surplus(other) < surplus(stride)) stride = other;
  const instants = Math.ceil(count / stride);
  return { offset: from + Math.floor((count - 1 - (instants - 1) * stride) / 2), terms: ONE_TERM, instants, stride };
}
