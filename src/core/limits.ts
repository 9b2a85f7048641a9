/** The sizes past which a call is refused. */
export const limits = Object.freeze({
  /** The fewest that are ever chosen by default. Any number from 1 may be asked for. */
  minBins: 16,
  maxBins: 262_144,
  /** For the autocorrelation. A spectrum takes less than half its bins, or with a band `bandLag`. */
  maxLag: 4_194_303,
  bandLag: 131_071,
  /** Values in one array of a result that is held in memory. Tiles have no such limit. */
  cellsInMemory: 2 ** 29,
  profilePoints: 2_000_000,
  tablePoints: 10_000,
  clusters: 64,
  ridges: 64,
  /** Of `extract`, and the times in each. */
  regions: 10_000,
  regionPoints: 1_000_000,
  taps: 120,
  /** At one end, and the pairs of them in a link. */
  antennas: 256,
  antennaPairs: 1024,
  subcarriers: 65_536,
  /** A tap's delay in `transmit`, in samples. */
  delaySamples: 65_536,
  /** Float32 round-off in their sum stays well within the bound, and lavapipe cuts much longer loops short. */
  rays: 8000,
  realizations: 10_000_000,
  smoothing: 65_535,
  /** Of a kernel that depends on the lag: its instants times its lags. */
  kernelWeights: 2 ** 23,
  /** Wavelengths across the longest lag, on a route or with scattering that is not isotropic. Any alias-free spectrum is within it. */
  scatteringWavelengths: 250_000,
  /** The same on a route whose scattering is not isotropic. */
  routeScatteringWavelengths: 1200,
  /** Wavelengths across the longest lag, with a speed profile or a line of sight, or in an ensemble. */
  phaseWavelengths: 250_000_000,
  pilots: 1024,
  /** Wavelengths from the oldest pilot to the predicted gain, with scattering that is not isotropic. */
  pilotWavelengths: 10_000,
});
