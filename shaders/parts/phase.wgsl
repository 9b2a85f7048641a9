// A phase is a u32 in units of 2^-32 turn, so whole turns drop out exactly. The built-in trigonometric functions
// are not used: WGSL promises only 11 bits of them.

const TURNS_PER_UNIT = 0x1p-32f;
const QUARTER_TURN = 0x40000000u;

// Of 2π·turns, for |turns| ≤ 1/4, within 4e-9 before rounding.
fn quarterSine(turns: f32) -> f32 {
  let square = turns * turns;
  return turns * (6.28318516 + square * (-41.341655 + square * (81.6010041 + square * (-76.5497825 + square * 39.5367073))));
}

fn cosine(phase: u32) -> f32 {
  let folded = min(phase, 0u - phase);
  return quarterSine(f32(bitcast<i32>(QUARTER_TURN - folded)) * TURNS_PER_UNIT);
}

fn phasor(phase: u32) -> vec2f {
  return vec2f(cosine(phase), cosine(phase - QUARTER_TURN));
}

fn times(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

// The upper 32 bits of a 64-bit product.
fn productHigh(a: u32, b: u32) -> u32 {
  let low = (a & 0xffffu) * (b & 0xffffu);
  let across = (a >> 16u) * (b & 0xffffu) + (low >> 16u);
  let back = (a & 0xffffu) * (b >> 16u) + (across & 0xffffu);
  return (a >> 16u) * (b >> 16u) + (across >> 16u) + (back >> 16u);
}
