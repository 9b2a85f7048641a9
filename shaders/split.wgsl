// The first half of the four-step method, for rows too long for workgroup memory.
//
// A row of R·4,096 lags becomes R Hermitian rows of 4,096, one for each remainder of the bins modulo R, which
// spectrum.wgsl then transforms. Lag k of those needs an R-point FFT of the lags k + 4,096·m. A workgroup does that for
// 2,048 / R neighbouring k, and R + 1 workgroups cover a row's k = 0..2,048.

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let parts = 1u << params.log2Split;
  let log2Columns = 11u - params.log2Split;
  let index = group.x / (parts + 1u);
  let firstLag = (group.x % (parts + 1u)) << log2Columns;
  let lastColumn = (1u << log2Columns) - 1u;
  let row = rowAt(index);

  for (var at = thread; at < POINTS; at += WORKGROUP_SIZE) {
    let k = firstLag + (at & lastColumn);
    if (k <= POINTS) {
      points[at] = extendedLag(row, k + 2u * POINTS * (at >> log2Columns), 1u << params.log2Size);
    }
  }
  workgroupBarrier();
  shortenTransforms(thread, params.log2Split, 0u, log2Columns, 8u);

  for (var at = thread; at < POINTS; at += WORKGROUP_SIZE) {
    let k = firstLag + (at & lastColumn);
    if (k <= POINTS) {
      let remainder = reversed(at >> log2Columns, params.log2Split);
      let value = times(points[at], phasor(0u - ((remainder * k) << (32u - params.log2Size))));
      let to = 2u * ((index * parts + remainder) * (POINTS + 1u) + k);
      output[to] = value.x;
      output[to + 1u] = value.y;
    }
  }
}
