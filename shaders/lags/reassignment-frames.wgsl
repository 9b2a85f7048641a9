// An instant that is reassigned takes six rows of lags. Their transforms are the real and imaginary parts of the frame's
// under the window, and under the time-weighted and the derivative window, which tell where a cell belongs.

struct Row {
  centre: u32,
  part: u32,
}

@group(0) @binding(4) var<storage> windows: array<f32>;

fn rowAt(index: u32) -> Row {
  return Row(instantAt(params.firstInstant + index / 6u), index % 6u);
}

fn lag(row: Row, k: u32) -> vec2f {
  let imaginary = row.part % 2u == 1u;
  let behind = sampleAt(row.centre - k) * vec2f(1.0, -1.0);
  let both = sampleAt(row.centre + k) + select(behind, -behind, imaginary != (row.part > 1u));
  return 0.5 * windows[row.part / 2u * params.lagCount + k] * select(both, vec2f(both.y, -both.x), imaginary);
}
