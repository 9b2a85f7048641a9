// Rotates the phases of an ambiguity function's segment back to the record's first sample, and adds them to the earlier ones.

// Two transforms to a row: its real and its imaginary parts.
@group(0) @binding(3) var<storage> transforms: array<f32>;
// For each bin a cosine, and then for each a sine.
@group(0) @binding(4) var<storage> rotations: array<f32>;

fn compute(cell: u32) {
  let bin = cell % params.bins;
  let source = 2u * cell - bin;
  var sum = times(vec2f(transforms[source], transforms[source + params.bins]), vec2f(rotations[bin], -rotations[params.bins + bin]));
  let at = params.first + cell;
  if (params.merge == 1u) {
    sum += vec2f(output[at], output[params.imagOffset + at]);
  }
  output[at] = sum.x;
  output[params.imagOffset + at] = sum.y;
}
