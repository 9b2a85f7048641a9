// The first half of the four-step FFT (Bailey, J. Supercomputing 4(1), 1990), for rows too long for workgroup memory.
//
// A row of R·1,024 lags becomes R Hermitian rows of 1,024, one for each remainder of the bins modulo R, which
// spectrum.wgsl then transforms four at a time. Lag k of those, for k = 0..512, needs an R-point FFT of the lags
// k + 1,024·m. Call that a column. The columns of all rows are numbered end to end, and a workgroup works on a batch of
// 2,048 / R at a time, with neighbouring invocations on neighbouring columns.

const SHORT_ROW = 1024u;
const ROW_COLUMNS = SHORT_ROW / 2u + 1u;

// The output buffer, which holds all the columns of one remainder and then of the next.
@group(0) @binding(5) var<storage, read_write> shortLags: array<vec2f>;

// The first radix-2 step, taken as the lags are loaded, leaves FFTs of at most 256 points.
fn loadPair(column: u32, m: u32, at: u32) {
  let row = rowAt(column / ROW_COLUMNS);
  let n = column % ROW_COLUMNS + SHORT_ROW * m;
  let size = 1u << params.log2Size;
  let near = extendedLag(row, n, size);
  let far = extendedLag(row, n + size / 2u, size);
  let root = twiddles[m << (9u - params.log2Split)].coarse[1];
  points[at] = near + far;
  points[at ^ slotOf(1u << (params.log2Split - 1u))] = times(near - far, root);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let log2Columns = 11u - params.log2Split;
  let lastColumn = (1u << log2Columns) - 1u;
  let end = min((group.x + 1u) * params.groupRows, params.lagRows * ROW_COLUMNS);
  for (var first = group.x * params.groupRows; first < end; first += lastColumn + 1u) {
    for (var item = thread; item < POINTS / 2u; item += WORKGROUP_SIZE) {
      let column = item & lastColumn;
      let m = item >> log2Columns;
      if (first + column < end) {
        loadPair(first + column, m, slotOf((column << params.log2Split) + m));
      }
    }
    transformPoints(thread, params.log2Split - 1u, POINTS);

    for (var item = thread; item < POINTS; item += WORKGROUP_SIZE) {
      let column = item & lastColumn;
      let m = item >> log2Columns;
      if (first + column < end) {
        let remainder = reversed(m, params.log2Split);
        let value = points[resultSlot((column << params.log2Split) + m, params.log2Split - 1u)];
        let turn = phasor(0u - ((remainder * ((first + column) % ROW_COLUMNS)) << (32u - params.log2Size)));
        shortLags[remainder * params.remainderStride + first + column] = times(value, turn);
      }
    }
    workgroupBarrier();
  }
}
