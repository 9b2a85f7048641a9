// A transmitter that moves. Its own lags lie in the output, where store-lags.wgsl then writes over them.

fn withOtherEnd(value: vec2f, row: Row, k: u32) -> vec2f {
  let cell = row.index * params.lagCount + k;
  return times(value, vec2f(output[cell], output[params.outputs + cell]));
}
