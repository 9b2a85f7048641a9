// The powers of all the stages of a filter bank. An invocation takes one point through four filters. Its neighbours take
// the next points through the same four, so they share each tap, read samples side by side, and loop as often.

override COMPLEX: bool = false;

// For each k of a quad: four real parts, halved at k = 0, and four imaginary parts.
@group(0) @binding(2) var<storage> taps: array<mat2x4f>;
@group(0) @binding(3) var<storage> samples: array<f32>;
// Where each quad's taps begin, and then where the last end.
@group(0) @binding(7) var<storage> firstTaps: array<u32>;

fn centreOf(stage: Stage, point: u32) -> u32 {
  if (stage.rowPoints == 0u) {
    return stage.centre + point * stage.step;
  }
  let row = point / stage.rowPoints;
  let inShared = ((stage.phase + row * params.rowStride) >> stage.strideBits) * stage.step;
  return stage.centre + select(row * stage.rowSamples, inShared, stage.rowSamples == 0u) + point % stage.rowPoints * stage.step;
}

fn compute(index: u32) {
  var at = 0u;
  while (index >= stages[at].endPower) {
    at++;
  }
  let stage = stages[at];
  let points = (stage.endPower - stage.firstPower) / stage.quads;
  let quad = (index - stage.firstPower) / points;
  let point = (index - stage.firstPower) % points;
  let centre = centreOf(stage, point);
  let first = firstTaps[stage.firstQuad + quad];
  let count = firstTaps[stage.firstQuad + quad + 1u] - first;
  var real = vec4f();
  var imag = vec4f();
  for (var k = 0u; k < count; k++) {
    let tap = taps[first + k];
    let x = vec2f(samples[centre + k], samples[centre - k]);
    real += tap[0] * (x[0] + x[1]);
    imag += tap[1] * (x[0] - x[1]);
    if (COMPLEX) {
      let y = vec2f(samples[params.imagOffset + centre + k], samples[params.imagOffset + centre - k]);
      real -= tap[1] * (y[0] - y[1]);
      imag += tap[0] * (y[0] + y[1]);
    }
  }
  let power = real * real + imag * imag;
  let out = 4u * (stage.firstPower + point * stage.quads + quad);
  output[out] = power.x;
  output[out + 1u] = power.y;
  output[out + 2u] = power.z;
  output[out + 3u] = power.w;
}
