// The host sends each phase term of a path as quadratic pieces, and its change across a lag is the difference of two of
// their values. The sums are in wrapping integers, so they are as good far along a piece as at its start.

// As packLagTerms lays them out: four words for each row of each term, and from `params.first` on the pieces. A piece is
// its first sample and the one that it is expanded about, then a value, a slope and a curvature, each a whole part and
// 32 or 64 fraction bits.
@group(0) @binding(3) var<storage> profile: array<u32>;

// Whether sample-terms.wgsl has evaluated them already.
override SAMPLED: bool = false;

const PIECE_WORDS = 10u;

// The row's own sample, and the pieces that hold its earliest sample, that one and its latest. For sample-terms.wgsl,
// that sample is followed by where the term's values go, and by its first and its last piece.
fn wordsOf(term: u32, row: u32) -> vec4u {
  let at = 4u * (term * params.termRows + row);
  return vec4u(wideAt(at), profile[at + 3u]);
}

fn pairAt(at: u32) -> vec2u {
  return vec2u(profile[at], profile[at + 1u]);
}

fn wideAt(at: u32) -> vec3u {
  return vec3u(profile[at], profile[at + 1u], profile[at + 2u]);
}

// a·m + b. m is under 2^16, which makes the carries cheap.
fn multiplyAdd(a: vec3u, m: u32, b: vec3u) -> vec3u {
  let sum = m * a + b;
  let carries = ((m * (a.yz >> vec2u(16u)) + ((m * (a.yz & vec2u(0xffffu))) >> vec2u(16u))) >> vec2u(16u)) + vec2u(sum.yz < b.yz);
  let high = sum.y + carries.y;
  return vec3u(sum.x + carries.x + u32(high < sum.y), high, sum.z);
}

// Whole wavelengths, and 32 fraction bits, at a sample that lies in one of these pieces.
fn travelAt(sample: u32, first: u32, last: u32) -> vec2u {
  var piece = first;
  for (var after = last - first; after > 0u; after >>= 1u) {
    let middle = min(piece + (after + 1u) / 2u, last);
    piece = select(piece, middle, profile[params.first + PIECE_WORDS * middle] <= sample);
  }
  let at = params.first + PIECE_WORDS * piece;
  let ahead = bitcast<i32>(sample - profile[at + 1u]);
  let m = u32(abs(ahead));
  // Backwards the slope changes its sign, which flipping its bits does to within 2^-64.
  let slope = multiplyAdd(wideAt(at + 7u), m, wideAt(at + 4u) ^ vec3u(bitcast<u32>(ahead >> 31u)));
  return multiplyAdd(slope, m, vec3u(pairAt(at + 2u), 0u)).xy;
}

// Where the first row names each term's first and last piece.
fn termAt(term: u32, sample: u32) -> vec2u {
  let words = wordsOf(term, 0u);
  return travelAt(sample, words.z, words.w);
}

fn minus(a: vec2u, b: vec2u) -> vec2u {
  return vec2u(a.x - b.x - u32(a.y < b.y), a.y - b.y);
}

fn changeAcross(row: vec4u, k: u32) -> vec2u {
  if (SAMPLED) {
    return minus(pairAt(row.y + 2u * (row.x + k)), pairAt(row.y + 2u * (row.x - k)));
  }
  return minus(travelAt(row.x + k, row.z, row.w), travelAt(row.x - k, row.y, row.z));
}
