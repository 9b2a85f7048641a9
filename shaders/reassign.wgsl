// Reassignment (Auger and Flandrin, 1995), as `ReassignmentJob` in jobs.ts defines it: a scatter-add of each cell's power
// to the cell where it belongs. An invocation takes one cell.
//
// The sums are whole numbers of 64 bits, in two words with a carry. So they come out the same in any order, and a weak
// cell keeps its digits beside a strong one. The host picks a scale at which they cannot overflow.

@group(0) @binding(3) var<storage> transforms: array<f32>;
@group(0) @binding(6) var<storage, read_write> sums: array<atomic<u32>>;

// As in reassignment.ts.
const LONGEST_TIME_SHIFT = 2.0;
const HALF_BIN = 0.5 + 0x1p-17;

fn partsAt(at: u32) -> vec2f {
  return params.level * vec2f(transforms[at], transforms[at + params.rowStride]);
}

fn compute(cell: u32) {
  let size = params.rowStride;
  let instant = cell / params.samples;
  let origin = params.firstBin + cell % params.samples;
  let at = 6u * instant * size + origin;
  let plain = partsAt(at);
  let power = dot(plain, plain);
  let shifts = vec2f(dot(partsAt(at + 2u * size), plain), dot(partsAt(at + 4u * size), vec2f(plain.y, -plain.x)));
  if (power < 1.0 || any(abs(shifts) >= power * vec2f(LONGEST_TIME_SHIFT, f32(size)))) {
    return;
  }
  let index = params.firstInstant + instant;
  let phase = params.phase + f32(index % params.instants) * params.perInstant;
  let steps = vec2u(vec2i(floor(vec2f(phase, HALF_BIN) + shifts / power * vec2f(params.perHalfWindow, 1.0))));
  // Whatever is below zero wraps round to far beyond the end.
  let row = params.first + index / params.instants + steps.x;
  var bin = (origin + size + steps.y) % size - params.firstBin;
  if (params.samples > params.bins) {
    bin = min(bin, size - 1u - bin);
  }
  if (row >= params.rows || bin >= params.bins) {
    return;
  }
  let to = 2u * (row * params.bins + bin);
  let high = floor(power * 0x1p-32f);
  let low = u32(power - high * 0x1p32f);
  let carried = u32(high) + u32(atomicAdd(&sums[to], low) > ~low);
  if (carried > 0u) {
    atomicAdd(&sums[to + 1u], carried);
  }
}
