// Puts a recording's rows together from the transforms of their instants, and cuts out the wanted bins. They may
// join what an earlier task has left.

// An instant then has two transforms, the real and imaginary parts of its frame's, and its cells are their power.
override FRAMES: bool = false;
// Mirrors back what the window has spread past each end of the axis, as backends/fold-ends.ts explains. The instants
// of the signal are then followed by those of its lower end and of its upper end, `partInstants` of each.
override ONE_SIDED: bool = false;

const ROUND_OFF = 2e-6;

@group(0) @binding(3) var<storage> transforms: array<f32>;

fn cellAt(instant: u32, bin: u32) -> f32 {
  if (!FRAMES) {
    return transforms[instant * params.rowStride + bin];
  }
  let at = 2u * instant * params.rowStride + bin;
  let parts = vec2f(transforms[at], transforms[at + params.rowStride]);
  return dot(parts, parts);
}

// An end's part of a cell. Where that is the whole cell but for round-off it takes the whole, and leaves no trace.
fn partOf(instant: u32, bin: u32, part: u32) -> f32 {
  let end = cellAt(instant + part * params.partInstants, bin);
  let slack = ROUND_OFF * abs(end);
  return end + clamp(cellAt(instant, bin) - end, -slack, slack);
}

fn valueAt(instant: u32, bin: u32) -> f32 {
  var value = cellAt(instant, bin);
  if (!ONE_SIDED) {
    return value;
  }
  let near = min(bin, params.bins - 1u - bin);
  let below = params.rowStride - 1u - near;
  let above = (params.bins + near) % params.rowStride;
  let down = partOf(instant, below, 1u);
  let up = partOf(instant, above, 2u);
  value -= select(0.0, down, bin == below);
  value -= select(0.0, up, bin == above);
  value += select(0.0, down, bin == near);
  return value + select(0.0, up, bin == params.bins - 1u - near);
}

fn joined(a: f32, b: f32) -> f32 {
  return select(a + b, max(a, b), params.keepLarger == 1u);
}

fn compute(cell: u32) {
  let first = cell / params.bins * params.instants;
  let bin = params.firstBin + cell % params.bins;
  var total = valueAt(first, bin);
  for (var instant = 1u; instant < params.instants; instant++) {
    total = joined(total, valueAt(first + instant, bin));
  }
  let at = params.first + cell;
  if (params.merge == 1u) {
    total = joined(output[at], total);
  }
  output[at] = total;
}
