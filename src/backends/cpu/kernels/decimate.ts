// The filter of ../../decimation.ts. A block's shares in its eight outputs are summed in four vectors.
import { add, addProduct, mul, subProduct } from './simd';

const LAG_BYTES: usize = 64;

// @inline
function addTo(out: usize, low: v128, high: v128): void {
  v128.store(out, add(v128.load(out), low));
  v128.store(out, add(v128.load(out, 16), high), 16);
}

/**
 * The lags and their weights are zero for nine strides past the last. `imag` is 0 where they are real.
 * The outputs start as zeros, with seven spare before the first and after the last.
 */
export function decimate(
  real: usize,
  imag: usize,
  weights: usize,
  filter: usize,
  stride: i32,
  blocks: i32,
  outReal: usize,
  outImag: usize,
): void {
  const end = filter + stride * LAG_BYTES;
  for (let block = 0, k = -4 * stride; block < blocks; block++) {
    let lowReal = f32x4.splat(0);
    let highReal = lowReal;
    let lowImag = lowReal;
    let highImag = lowReal;
    // The negative lags are the conjugates of the others, and so are read backwards.
    const step = k < 0 ? -4 : 4;
    const sign = f32x4.splat(k < 0 ? -1 : 1);
    for (let by = filter, at = 4 * abs(k); by < end; by += LAG_BYTES, at += step) {
      const weight = v128.load32_splat(weights + at);
      const x = mul(weight, v128.load32_splat(real + at));
      if (imag) {
        const y = mul(mul(sign, weight), v128.load32_splat(imag + at));
        lowReal = add(lowReal, subProduct(mul(x, v128.load(by)), y, v128.load(by, 32)));
        highReal = add(highReal, subProduct(mul(x, v128.load(by, 16)), y, v128.load(by, 48)));
        lowImag = add(lowImag, addProduct(mul(x, v128.load(by, 32)), y, v128.load(by)));
        highImag = add(highImag, addProduct(mul(x, v128.load(by, 48)), y, v128.load(by, 16)));
      } else {
        lowReal = addProduct(lowReal, x, v128.load(by));
        highReal = addProduct(highReal, x, v128.load(by, 16));
        lowImag = addProduct(lowImag, x, v128.load(by, 32));
        highImag = addProduct(highImag, x, v128.load(by, 48));
      }
    }
    addTo(outReal + 4 * (block - 7), lowReal, highReal);
    addTo(outImag + 4 * (block - 7), lowImag, highImag);
    k += stride;
  }
}
