// Complex matrix products, two rows by four columns at a time.
import { add, addProduct, sub } from './simd';

/**
 * Stores (x + iy)·(u + iv) from the four sums of real products. With a `mirror`, those with u − iv go there, backwards.
 * @param gap The bytes from a real part to its imaginary part.
 */
// @inline
function storeSums(out: usize, mirror: usize, gap: usize, xu: v128, yv: v128, xv: v128, yu: v128): void {
  v128.store(out, sub(xu, yv));
  v128.store(out + gap, add(yu, xv));
  if (!mirror) return;
  const real = add(xu, yv);
  const imag = sub(yu, xv);
  v128.store(mirror, v128.shuffle<f32>(real, real, 3, 2, 1, 0));
  v128.store(mirror + gap, v128.shuffle<f32>(imag, imag, 3, 2, 1, 0));
}

/**
 * One batch of a `MatrixProduct`, with its steps in bytes. A row may spill into the next, which is written after it.
 * @param mirrored Takes the columns past the middle from those before it, which halves the work. It needs six or more.
 */
export function multiplyMatrices(
  left: usize,
  leftGap: usize,
  rowStep: usize,
  leftStep: usize,
  right: usize,
  rightGap: usize,
  rightStep: usize,
  rows: usize,
  depth: usize,
  columns: usize,
  mirrored: bool,
  out: usize,
  outGap: usize,
): void {
  const width: usize = 4 * columns;
  const middle: usize = 4 * (columns >> 1);
  const last: usize = mirrored ? middle - 12 : max<usize>(width, 16) - 16;
  for (let row: usize = 0; row < rows; row += 2, left += 2 * rowStep, out += 2 * width) {
    // An odd last row is taken twice.
    const below: usize = row + 1 < rows ? 1 : 0;
    const next = below * rowStep;
    for (let step: usize = 0; step < last + 16; step += 16) {
      const at = min(step, last);
      let xu = f32x4.splat(0);
      let yv = xu;
      let xv = xu;
      let yu = xu;
      let nextXu = xu;
      let nextYv = xu;
      let nextXv = xu;
      let nextYu = xu;
      for (let a = left, b = right + at, end = b + depth * rightStep; b < end; a += leftStep, b += rightStep) {
        const u = v128.load(b);
        const v = v128.load(b + rightGap);
        let part = v128.load32_splat(a);
        xu = addProduct(xu, part, u);
        xv = addProduct(xv, part, v);
        part = v128.load32_splat(a + leftGap);
        yu = addProduct(yu, part, u);
        yv = addProduct(yv, part, v);
        part = v128.load32_splat(a + next);
        nextXu = addProduct(nextXu, part, u);
        nextXv = addProduct(nextXv, part, v);
        part = v128.load32_splat(a + next + leftGap);
        nextYu = addProduct(nextYu, part, u);
        nextYv = addProduct(nextYv, part, v);
      }
      const mirror = mirrored ? out + 2 * middle - at - 12 : 0;
      storeSums(out + at, mirror, outGap, xu, yv, xv, yu);
      if (below) storeSums(out + width + at, mirror ? mirror + width : 0, outGap, nextXu, nextYv, nextXv, nextYu);
    }
  }
}
