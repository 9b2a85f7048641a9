// Each comment is that limit's line in docs/reference.md.

/** The sizes past which a call is refused. */
export const limits = Object.freeze({
  /** The fewest bins chosen by default. You may ask for fewer. */
  minBins: 16,
  /** Frequency bins. */
  maxBins: 262_144,
  /** `maxLag` of an autocorrelation. A spectrum's must be under half its bins. */
  maxLag: 4_194_303,
  /** `maxLag` of the model's spectrum with a `band`. */
  bandLag: 131_071,
  /** Values in one array of a result. Tiles have no limit. */
  cellsInMemory: 2 ** 29,
  /** Points of a speed profile. */
  profilePoints: 2_000_000,
  /** Points of an angular table. */
  tablePoints: 10_000,
  /** Clusters of a mixture. */
  clusters: 64,
  /** Ridges traced at once. */
  ridges: 64,
  /** Regions in `extract`. */
  regions: 10_000,
  /** Points of one region. */
  regionPoints: 1_000_000,
  /** Multipath taps. */
  taps: 120,
  /** Antennas at one end. */
  antennas: 256,
  /** Receive times transmit antennas. */
  antennaPairs: 1024,
  /** Frequencies of a response. */
  subcarriers: 65_536,
  /** A tap's delay in `transmit`, in samples. */
  delaySamples: 65_536,
  // Float32 round-off in their sum stays well within the bound, and lavapipe cuts much longer loops short.
  /** Rays per tap, and over all taps in a simulation or an ensemble. */
  rays: 8000,
  /** Channels in an ensemble. */
  realizations: 10_000_000,
  /** Smoothing on each side, in samples. */
  smoothing: 65_535,
  /** (2·`smoothing` + 1)·(`maxLag` + 1), for a kernel that depends on the lag. */
  kernelWeights: 2 ** 23,
  /** The effective length of a scalogram's longest wavelet, in samples. */
  waveletSamples: 2 ** 26,
  /** The filter taps of all of a scalogram's wavelets together: about 10·`cycles` for each bin, and more on `reference`. */
  waveletTaps: 2 ** 23,
  /** Wavelengths travelled during the longest lag, on a route or with non-isotropic scattering. No alias-free spectrum exceeds it. */
  scatteringWavelengths: 250_000,
  /** The same, on a route with non-isotropic scattering. */
  routeScatteringWavelengths: 1200,
  /** The same, with a speed profile, a line of sight or an ensemble. */
  phaseWavelengths: 250_000_000,
  /** Pilots of a predictor. */
  pilots: 1024,
  /** Wavelengths from the oldest pilot to the prediction, with non-isotropic scattering. */
  pilotWavelengths: 10_000,
});
