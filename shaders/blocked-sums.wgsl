// Smoothed lags by register blocking (backends/blocking.ts), laid out as store-lags.wgsl does. An invocation takes one lag
// of eight sums, in a run of `params.rows` that lie `params.blockInstants` instants apart. It goes through the instants at
// that same step, so a product's weight in one sum is the weight that the product before had in the sum before.

@group(0) @binding(4) var<storage> terms: array<f32>;

// One value for each of the eight sums.
alias Eight = mat2x4f;

// Products are summed in groups, so that round-off does not grow with their number.
const GROUP = 32u;

fn compute(index: u32) {
  let k = index % params.lagCount;
  let blocks = (params.rows + 7u) / 8u;
  let which = index / params.lagCount;
  let first = which / blocks * params.rows + which % blocks * 8u;
  let sums = min(8u, params.rows - which % blocks * 8u);
  let start = instantAt(first);
  let step = params.blockInstants;
  let end = params.termCount + (sums - 1u) * step;
  var real = Eight();
  var imag = Eight();
  for (var phase = 0u; phase < step; phase++) {
    var weights = Eight();
    for (var group = phase; group < end; group += GROUP * step) {
      var partReal = Eight();
      var partImag = Eight();
      for (var term = group; term < min(group + GROUP * step, end); term += step) {
        let weight = terms[min(term, params.termCount - 1u) * params.termLags + min(k, params.termLags - 1u)];
        weights = Eight(vec4f(select(0.0, weight, term < params.termCount), weights[0].xyz), vec4f(weights[0].w, weights[1].xyz));
        let centre = start + term * params.termStride;
        let product = times(sampleAt(centre + k), sampleAt(centre - k) * vec2f(1.0, -1.0));
        partReal += weights * product.x;
        partImag += weights * product.y;
      }
      real += partReal;
      imag += partImag;
    }
  }
  for (var sum = 0u; sum < sums; sum++) {
    let cell = (first + sum) * params.lagCount + k;
    output[cell] = real[sum / 4u][sum % 4u];
    output[params.lagRows * params.lagCount + cell] = imag[sum / 4u][sum % 4u];
  }
}
