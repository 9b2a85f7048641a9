// A filter bank's rows, from its powers. An invocation sums up four bins over one part of a row's instants, and its
// neighbours take the next bins. Where a row has several parts, combine.wgsl joins them afterwards.

@group(0) @binding(3) var<storage> powers: array<vec4f>;

// The powers at x, from 0 to 1, between the fourth and the fifth of eight points: Lagrange's polynomial.
fn interpolated(at: u32, pitch: u32, x: f32) -> vec4f {
  let a = x - vec4f(-3, -2, -1, 0);
  let b = x - vec4f(1, 2, 3, 4);
  let early = a.yzwx * a.zwxy * a.wxyz * (b.x * b.y * b.z * b.w) * (1 / vec4f(-5040, 720, -240, 144));
  let late = b.yzwx * b.zwxy * b.wxyz * (a.x * a.y * a.z * a.w) * (1 / vec4f(-144, 240, -720, 5040));
  let next = at + 4u * pitch;
  let before = mat4x4f(powers[at], powers[at + pitch], powers[at + 2u * pitch], powers[at + 3u * pitch]);
  let after = mat4x4f(powers[next], powers[next + pitch], powers[next + 2u * pitch], powers[next + 3u * pitch]);
  return max(before * early + after * late, vec4f());
}

// The term i of a row whose first instant lies so many after the first point.
fn termOf(stage: Stage, column: u32, first: u32, i: u32) -> vec4f {
  if (stage.strideBits == 0u) {
    return powers[column + (first + i) * stage.quads];
  }
  // A sum has Gauss's two terms for each run of a stride's instants, as backends/filter-bank.ts explains.
  let stride = 1u << stage.strideBits;
  let isPaired = params.keepLarger == 0u && params.instants > 1u;
  let skipped = select(min(i * stage.spacing, params.instants - 1u), i / 2u * stride, isPaired);
  let count = f32(select(1u, min(stride, params.instants - skipped), isPaired));
  let aside = sqrt((count * count - 1) / 12);
  let within = clamp((count - 1) / 2 + select(-aside, aside, i % 2u == 1u), 0, count - 1);
  let place = (f32((first + skipped) % stride) + within) / f32(stride);
  let point = (first + skipped) / stride + u32(place);
  return select(1, count / 2, isPaired) * interpolated(column + point * stage.quads, stage.quads, fract(place));
}

fn joined(a: vec4f, b: vec4f) -> vec4f {
  return select(a + b, max(a, b), params.keepLarger == 1u);
}

fn compute(index: u32) {
  let quad = index % params.columnQuads;
  let part = index / params.columnQuads;
  var at = 0u;
  while (quad >= stages[at].firstQuad + stages[at].quads) {
    at++;
  }
  let stage = stages[at];
  let row = part / params.parts;
  var first = stage.phase + row * params.rowStride;
  if (stage.rowPoints > 0u) {
    first = ((row * stage.rowPoints) << stage.strideBits) + first % (1u << stage.strideBits);
  }
  let each = (stage.taken + params.parts - 1u) / params.parts;
  let begin = part % params.parts * each;
  var total = vec4f();
  for (var i = begin; i < min(begin + each, stage.taken); i++) {
    total = joined(total, termOf(stage, stage.firstPower + quad - stage.firstQuad, first, i));
  }
  let bin = stage.firstBin + 4u * (quad - stage.firstQuad);
  let out = params.first + part * params.bins + bin;
  if (params.merge == 1u) {
    total = joined(total, vec4f(output[out], output[out + 1u], output[out + 2u], output[out + 3u]));
  }
  for (var lane = 0u; lane < min(4u, stage.endBin - bin); lane++) {
    output[out + lane] = total[lane];
  }
}
