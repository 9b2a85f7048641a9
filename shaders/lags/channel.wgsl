// The model's autocorrelation, from one kind of motion, one kind of scattering, and one or two ends that move.

// A direct ray whose phase follows the travel, or one that has a phase term of its own; and terms that all rays share.
override LINE_OF_SIGHT: bool = false;
override DIRECT: bool = false;
override COMMON: bool = false;
// The first pair of antennas has a power of `params.level`.
override SCALED: bool = false;

struct Row {
  index: u32,
  words: vec4u,
}

fn rowAt(index: u32) -> Row {
  return Row(index, wordsOf(0u, index));
}

// In wavelengths: exactly as a whole part and 32 fraction bits, and roughly as a float.
struct Distance {
  whole: u32,
  fraction: u32,
  size: f32,
  backwards: bool,
}

fn lag(row: Row, k: u32) -> vec2f {
  let across = distanceAcross(row, k);
  var value = scattered(across, row, k);
  if (LINE_OF_SIGHT) {
    let phase = across.whole * params.directHigh + productHigh(across.whole, params.directLow) + productHigh(across.fraction, params.directHigh);
    value += params.directShare * (phasor(phase) * vec2f(1.0, params.directSign) - value);
  }
  value.y = select(value.y, -value.y, across.backwards);
  value = withOtherEnd(value, row, k);
  if (DIRECT) {
    value += params.directShare * (phasor(changeAcross(wordsOf(params.directTerm, row.index), k).y) - value);
  }
  if (COMMON) {
    for (var term = params.firstCommon; term < params.phaseTerms; term++) {
      value = times(value, phasor(changeAcross(wordsOf(term, row.index), k).y));
    }
  }
  if (SCALED) {
    value *= params.level;
  }
  return value;
}
