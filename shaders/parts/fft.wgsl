// Radix-16 FFTs (Cooley and Tukey, 1965) of up to 256 points, end to end in workgroup memory:
// natural order in, bit-reversed order out, in place.

// 16 KiB, which every device offers.
const POINTS = 2048u;

var<workgroup> points: array<vec2f, POINTS>;

// Four complex values in registers: the real parts, then the imaginary parts.
alias Four = mat2x4f;

struct Sixteen {
  a: Four,
  b: Four,
  c: Four,
  d: Four,
}

// The powers 1, 2, 3 and 4, 8, 12. Their products give the rest, in fewer registers than loading all sixteen.
struct Powers {
  fine: mat3x2f,
  coarse: mat3x2f,
}

// Of exp(−2πi·t/4096) for each t, made in float64.
@group(0) @binding(1) var<storage> twiddles: array<Powers, 256>;

// Where a point is kept. Its index bits 4 to 10 flip the low four by 15, 13, 9, 1, 2, 14 and 5. A search found these:
// with them sixteen neighbouring invocations meet sixteen different banks, in every pass and at every size.
// slotOf(i ^ j) = slotOf(i) ^ slotOf(j), so a step from one point to another costs one operation.
fn slotOf(index: u32) -> u32 {
  let flips = (0xb4692df0u >> ((index >> 2u) & 28u)) ^ (0xdcfe3210u >> ((index >> 5u) & 28u)) ^ ((index >> 10u) * 5u);
  return index ^ (flips & 15u);
}

// Where transformPoints leaves a point. Each pass shuffles the sixteen that it stores, by a number known only at run
// time, or else compilers would hold all their addresses in registers from the loads to the stores.
fn resultSlot(index: u32, log2Count: u32) -> u32 {
  return slotOf(index ^ (16u * (max(log2Count, 4u) - 4u)) ^ log2Count);
}

fn reversed(index: u32, bits: u32) -> u32 {
  return (reverseBits(index) >> 1u) >> (31u - bits);
}

fn timesFour(x: Four, by: Four) -> Four {
  // Value by value, which needs fewer registers than part by part.
  let a = transpose(x);
  let b = transpose(by);
  return transpose(mat4x2f(times(a[0], b[0]), times(a[1], b[1]), times(a[2], b[2]), times(a[3], b[3])));
}

fn scaled(x: Four, by: vec2f) -> Four {
  return timesFour(x, Four(by.xxxx, by.yyyy));
}

fn finePowers(t: u32) -> Four {
  let fine = twiddles[t].fine;
  return transpose(mat4x2f(vec2f(1.0, 0.0), fine[0], fine[1], fine[2]));
}

// Value i times exp(−2πi·t·i/4096).
fn twiddled(x: Sixteen, t: u32) -> Sixteen {
  let fine = finePowers(t);
  let coarse = twiddles[t].coarse;
  let y = Sixteen(x.a, scaled(x.b, coarse[0]), scaled(x.c, coarse[1]), scaled(x.d, coarse[2]));
  return Sixteen(timesFour(y.a, fine), timesFour(y.b, fine), timesFour(y.c, fine), timesFour(y.d, fine));
}

fn transposed(x: Sixteen) -> Sixteen {
  let real = transpose(mat4x4f(x.a[0], x.b[0], x.c[0], x.d[0]));
  let imag = transpose(mat4x4f(x.a[1], x.b[1], x.c[1], x.d[1]));
  return Sixteen(Four(real[0], imag[0]), Four(real[1], imag[1]), Four(real[2], imag[2]), Four(real[3], imag[3]));
}

// Transforms across a, b, c and d: of all four, or else of each pair.
fn transformAcross(values: Sixteen, allFour: bool) -> Sixteen {
  var x = values;
  if (allFour) {
    // One pair and then the other, since compilers keep this order and it needs the fewest registers.
    x = Sixteen(x.a + x.c, x.b, x.a - x.c, x.d);
    x = Sixteen(x.a, x.b + x.d, x.c, Four(x.b[1] - x.d[1], x.d[0] - x.b[0]));
  }
  return Sixteen(x.a + x.b, x.a - x.b, x.c + x.d, x.c - x.d);
}

// Transforms each run of 2^bits values, for 1 to 4 bits.
fn transformSixteen(values: Sixteen, bits: u32) -> Sixteen {
  const A = 0.9238795325f;
  const B = 0.7071067812f;
  const C = 0.3826834324f;
  // The powers 0..3 of exp(−2πi/16), of its square and of its cube.
  const ONCE = Four(1, A, B, C, 0, -C, -B, -A);
  const TWICE = Four(1, B, 0, -B, 0, -B, -1, -B);
  const THRICE = Four(1, C, -B, -A, 0, -A, -B, C);
  var x = values;
  if (bits == 4u) {
    x = transformAcross(x, true);
    x = Sixteen(x.a, timesFour(x.b, TWICE), timesFour(x.c, ONCE), timesFour(x.d, THRICE));
  } else if (bits == 3u) {
    x = transformAcross(x, false);
    x = Sixteen(x.a, timesFour(x.b, TWICE), x.c, timesFour(x.d, TWICE));
  }
  return transposed(transformAcross(transposed(x), bits > 1u));
}

fn loadFour(at: u32, gap: u32) -> Four {
  return transpose(mat4x2f(points[at], points[at ^ slotOf(gap)], points[at ^ slotOf(2u * gap)], points[at ^ slotOf(3u * gap)]));
}

fn storeFour(at: u32, gap: u32, x: Four) {
  let each = transpose(x);
  points[at] = each[0];
  points[at ^ slotOf(gap)] = each[1];
  points[at ^ slotOf(2u * gap)] = each[2];
  points[at ^ slotOf(3u * gap)] = each[3];
}

fn loadSixteen(at: u32, gap: u32) -> Sixteen {
  return Sixteen(
    loadFour(at, gap),
    loadFour(at ^ slotOf(4u * gap), gap),
    loadFour(at ^ slotOf(8u * gap), gap),
    loadFour(at ^ slotOf(12u * gap), gap),
  );
}

fn storeSixteen(at: u32, gap: u32, x: Sixteen) {
  storeFour(at, gap, x.a);
  storeFour(at ^ slotOf(4u * gap), gap, x.b);
  storeFour(at ^ slotOf(8u * gap), gap, x.c);
  storeFour(at ^ slotOf(12u * gap), gap, x.d);
}

// Transforms each run of 2^log2Count among the first `used` points, between barriers. An invocation takes sixteen
// points: first sixteen apart, where the runs are longer than that, and then side by side.
fn transformPoints(thread: u32, log2Count: u32, used: u32) {
  let upperBits = max(log2Count, 4u) - 4u;
  workgroupBarrier();
  if (upperBits > 0u) {
    for (var item = thread; item < used / 16u; item += WORKGROUP_SIZE) {
      let at = slotOf(item / 16u * 256u + item % 16u);
      storeSixteen(at ^ slotOf(16u * upperBits), 16u, transformSixteen(loadSixteen(at, 16u), upperBits));
    }
    workgroupBarrier();
  }
  if (log2Count > 0u) {
    for (var item = thread; item < used / 16u; item += WORKGROUP_SIZE) {
      let at = slotOf(16u * (item ^ upperBits));
      let x = twiddled(loadSixteen(at, 1u), reversed(item & ((1u << upperBits) - 1u), 8u));
      storeSixteen(at ^ log2Count, 1u, transformSixteen(x, log2Count - upperBits));
    }
    workgroupBarrier();
  }
}

// Lag n of a Hermitian row of this size, for any n under the size.
fn extendedLag(row: Row, n: u32, size: u32) -> vec2f {
  let value = weightedLag(row, min(n, size - n));
  return vec2f(value.x, select(value.y, -value.y, 2u * n > size));
}
