// A batch of complex matrix products, as backends/matrix-products.ts lays them out. An invocation makes one value, and its
// neighbours those of the same row, so they share each left value and read the right ones side by side.

@group(0) @binding(3) var<storage> left: array<f32>;
@group(0) @binding(4) var<storage> right: array<f32>;

fn compute(cell: u32) {
  let row = cell / params.bins;
  let batch = row / params.rows;
  var a = batch * params.partStride + row % params.rows * params.rowStride;
  var b = batch * params.instantStride + cell % params.bins;
  var sum = vec2f();
  for (var k = 0u; k < params.termCount; k++) {
    sum += times(vec2f(left[a], left[params.imagOffset + a]), vec2f(right[b], right[params.samples + b]));
    a += params.termStride;
    b += params.bins;
  }
  output[cell] = sum.x;
  output[params.outputs + cell] = sum.y;
}
