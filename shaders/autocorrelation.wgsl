// Writes the lags themselves. Cells are numbered row by row, and a workgroup takes one block of them.

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let end = min((group.x + 1u) * BLOCK, params.imagOffset);
  for (var cell = group.x * BLOCK + thread; cell < end; cell += WORKGROUP_SIZE) {
    let value = lag(rowAt(cell / params.lagCount), cell % params.lagCount);
    output[cell] = value.x;
    output[params.imagOffset + cell] = value.y;
  }
}
