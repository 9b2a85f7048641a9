// What the server offers beside the engine's own methods. The Python package is generated from both.
import * as auto from '../../auto.js';
import { rateOf } from '../../channel/channel.js';
import * as library from '../../index.js';
import { openExplorer } from '../../notebook/explorer.js';
import { plotOf } from './plot.js';
import { READERS, readSignal } from './read.js';
import { WRITERS } from './write.js';

type Sent = library.Signal | library.SignalReader;

/** A signal that gives no rate is taken to be at the channel's, as the command takes a file. */
function atRateOf<Given extends Sent | Sent[]>(channel: library.Channel, signal: Given): Sent {
  const sampleRate = channel?.samplePeriod > 0 ? rateOf(channel.samplePeriod) : 1;
  const rated = (each: Sent): Sent => Object.assign({ sampleRate }, each);
  return (Array.isArray(signal) ? signal.map(rated) : rated(signal)) as Sent;
}

export const CALLS = {
  /** The backend that the engine has chosen, and its adapter or its threads. */
  describeEngine: ({ backend, description }: library.Engine) => ({ backend, description }),

  /**
   * Sends a signal through one realization of the channel. With antennas it takes a list, of one signal for each
   * transmitting antenna, and returns one for each receiving antenna.
   */
  transmit: (
    engine: library.Engine,
    signal: Sent | Sent[],
    channel: library.Channel,
    options?: library.TransmitOptions,
    call?: library.Control,
  ) => engine.transmit(atRateOf(channel, signal), channel, options, call),
  /** `transmit` in pieces, at any size. */
  transmitTiles: (
    engine: library.Engine,
    signal: Sent | Sent[],
    channel: library.Channel,
    options?: library.TransmitOptions,
    call?: library.Control,
  ) => engine.transmitTiles(atRateOf(channel, signal), channel, options, call),

  closedFormSpectrum: library.closedFormSpectrum,
  closedFormSpectrumTiles: library.closedFormSpectrumTiles,
  dopplerMoments: library.dopplerMoments,
  linkStatistics: library.linkStatistics,
  predictionError: library.predictionError,
  planSampling: library.planSampling,
  chooseSamplePeriod: library.chooseSamplePeriod,
  rowsToSpan: library.rowsToSpan,
  settleRun: library.settleRun,
  angularDensity: library.angularDensity,
  angularCoefficients: library.angularCoefficients,
  antennaCounts: library.antennaCounts,
  estimateMotion: library.estimateMotion,
  measureFading: library.measureFading,
  traceRidges: library.traceRidges,
  coneOfInfluence: library.coneOfInfluence,
  checkScenario: library.checkScenario,
  chooseAnalysis: auto.chooseAnalysis,
  expectedFading: auto.expectedFading,
  powerDelayProfile: auto.powerDelayProfile,
  channelOfEstimate: auto.channelOfEstimate,
  regionsOfRidge: auto.regionsOfRidge,
  ...READERS,
  ...WRITERS,
};

/** For the Python package's own classes, which have no function of these names. */
export const SUPPORT = { plotOf, readSignal, openExplorer };
