// Products of two arrays, value by value. A product leaves zeros in the four places after its last.
import { add, addProduct, mul, subProduct } from './simd';

export function weigh(values: usize, weights: usize, count: usize, out: usize): void {
  const end = count * 4;
  for (let at: usize = 0; at < end; at += 16)
    v128.store(out + at, mul(v128.load(values + at), v128.load(weights + at)));
  store<v128>(out + end, f32x4.splat(0));
}

export function addScaled(values: usize, scale: f32, count: usize, sum: usize): void {
  for (let at: usize = 0; at < count * 4; at += 16)
    v128.store(sum + at, addProduct(v128.load(sum + at), v128.load(values + at), f32x4.splat(scale)));
}

/** a *= b. */
export function multiplyValues(aReal: usize, aImag: usize, bReal: usize, bImag: usize, count: usize): void {
  const end = count * 4;
  for (let at: usize = 0; at < end; at += 16) {
    const x = v128.load(aReal + at);
    const y = v128.load(aImag + at);
    const u = v128.load(bReal + at);
    const v = v128.load(bImag + at);
    v128.store(aReal + at, subProduct(mul(x, u), y, v));
    v128.store(aImag + at, addProduct(mul(y, u), x, v));
  }
  store<v128>(aReal + end, f32x4.splat(0));
  store<v128>(aImag + end, f32x4.splat(0));
}

/** sum += a·conj(b). */
export function addConjugateProducts(
  aReal: usize,
  aImag: usize,
  bReal: usize,
  bImag: usize,
  count: usize,
  sumReal: usize,
  sumImag: usize,
): void {
  const end = count * 4;
  for (let at: usize = 0; at < end; at += 16) {
    const x = v128.load(aReal + at);
    const y = v128.load(aImag + at);
    const u = v128.load(bReal + at);
    const v = v128.load(bImag + at);
    v128.store(sumReal + at, add(v128.load(sumReal + at), addProduct(mul(x, u), y, v)));
    v128.store(sumImag + at, add(v128.load(sumImag + at), subProduct(mul(y, u), x, v)));
  }
  store<v128>(sumReal + end, f32x4.splat(0));
  store<v128>(sumImag + end, f32x4.splat(0));
}
