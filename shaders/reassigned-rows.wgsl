// Turns the sums of reassign.wgsl into rows, each the largest of a run of theirs, and leaves them zero for the next task.

@group(0) @binding(6) var<storage, read_write> sums: array<vec2u>;
@group(0) @binding(7) var<storage> edges: array<u32>;

fn compute(cell: u32) {
  let row = cell / params.bins;
  var largest = 0.0;
  for (var run = edges[row]; run < edges[row + 1u]; run++) {
    let at = run * params.bins + cell % params.bins;
    largest = max(largest, params.level * dot(vec2f(sums[at]), vec2f(1.0, 0x1p32f)));
    sums[at] = vec2u();
  }
  // The scale comes in two steps, since its square may be too small for a float.
  var value = largest * params.level;
  let to = params.first + cell;
  if (params.merge == 1u) {
    value = select(output[to] + value, max(output[to], value), params.keepLarger == 1u);
  }
  output[to] = value;
}
