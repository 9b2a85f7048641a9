// One track of a FLAC frame: linear prediction with Rice-coded residuals (RFC 9639, section 9.2).
// Samples are float64, which holds every sum of the widest predictor exactly: 33 + 15 + 5 bits.
import type { BitReader } from './bits.js';

/** A field has a value that the format rules out, or a checksum fails. */
export class InvalidFrame extends Error {}

const [CONSTANT, VERBATIM, FIRST_FIXED, FIRST_LINEAR] = [0, 1, 8, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function readResiduals(reader: BitReader, order: number, out: Float64Array): void {
  const parameterBits = 4 + reader.unsigned(2);
  const partitionSize = out.length / 2 ** reader.unsigned(4);
  if (parameterBits > 5 || !Number.isInteger(partitionSize) || partitionSize < order) throw new InvalidFrame();
  for (let n = order, end = partitionSize; end <= out.length; end += partitionSize) {
    const parameter = reader.unsigned(parameterBits);
    const isEscaped = parameter === (1 << parameterBits) - 1;
    if (isEscaped) for (const width = reader.unsigned(5); n < end; n++) out[n] = reader.signed(width);
    for (; n < end; n++) {
      const folded = (reader.unary() << parameter) | reader.unsigned(parameter);
      out[n] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function readPredictor(reader: BitReader, order: number): Float64Array {
  const [precision, shift] = [reader.unsigned(4) + 1, reader.signed(5)];
  if (precision === 16 || shift < 0) throw new InvalidFrame();
  return new Float64Array(order).map(() => reader.signed(precision) / (1 << shift));
}

function addPrediction(coefficients: Float64Array, out: Float64Array): void {
  for (let n = coefficients.length; n < out.length; n++) {
    let sum = 0;
    for (let lag = 0; lag < coefficients.length; lag++) sum += coefficients[lag] * out[n - 1 - lag];
    out[n] += Math.floor(sum);
  }
}

/** Fills `out` with integers of `depth` bits. */
export function readSubframe(reader: BitReader, depth: number, out: Float64Array): void {
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) ? reader.unary() + 1 : 0;
  const width = depth - wasted;
  const fixed = FIXED_PREDICTORS[type - FIRST_FIXED];
  const order = fixed ? fixed.length : type - FIRST_LINEAR + 1;
  if (width < 1) throw new InvalidFrame();
  if (type === CONSTANT) out.fill(reader.signed(width));
  else if (type === VERBATIM) for (let n = 0; n < out.length; n++) out[n] = reader.signed(width);
  else if (fixed || (order >= 1 && order <= 32)) {
    for (let n = 0; n < order; n++) out[n] = reader.signed(width);
    const coefficients = fixed ? Float64Array.from(fixed) : readPredictor(reader, order);
    readResiduals(reader, order, out);
    addPrediction(coefficients, out);
  } else throw new InvalidFrame();
  const scale = 2 ** wasted;
  if (wasted > 0) for (let n = 0; n < out.length; n++) out[n] *= scale;
}
