// Smoothed lags, laid out as store-lags.wgsl does. An invocation takes one lag of a few neighbouring rows: it puts the
// first one's window together from blocks, and slides that along to the others.

@group(0) @binding(2) var<storage> blocks: array<f32>;

fn momentsOfBlock(index: u32, k: u32) -> mat3x2f {
  let at = index * params.lagCount + k;
  let gap = params.blockCount * params.lagCount;
  return mat3x2f(blocks[at], blocks[at + gap], blocks[at + 2u * gap], blocks[at + 3u * gap], blocks[at + 4u * gap], blocks[at + 5u * gap]);
}

fn momentsOfWindow(start: u32, k: u32) -> mat3x2f {
  let size = params.blockInstants;
  let first = (start + size - 1u) / size;
  let end = (start + params.termCount) / size;
  var sum = momentsOver(start, first * size, k) + momentsOver(end * size, start + params.termCount, k);
  for (var index = first; index < end; index++) {
    sum += momentsOfBlock(index, k);
  }
  return sum;
}

fn compute(index: u32) {
  let k = index % params.lagCount;
  let firstRow = index / params.lagCount * params.rows;
  var start = 0u;
  var whole = mat3x2f();
  // Kept apart from the whole, so that each step rounds only a small number.
  var change = mat3x2f();
  for (var row = firstRow; row < min(firstRow + params.rows, params.partInstants); row++) {
    let next = (instantAt(row) - params.first) / params.termStride;
    if (row == firstRow || next - start > params.blockInstants) {
      whole = momentsOfWindow(next, k);
      change = mat3x2f();
      start = next;
    }
    for (; start < next; start++) {
      change += momentsAt(start + params.termCount, k) - momentsAt(start, k);
    }
    var value = (whole + change) * vec3f(params.level, times(basis[start], vec2f(params.cosine, params.sine)));
    let cell = (params.firstInstant + row) * params.lagCount + k;
    let imag = params.lagRows * params.lagCount + cell;
    if (params.merge == 1u) {
      value += vec2f(output[cell], output[imag]);
    }
    output[cell] = value.x;
    output[imag] = value.y;
  }
}
