// What `simulate` sends through a channel: one signal for each transmitting antenna, from a file or a pipe.
import { rateOf } from '../../channel/channel.js';
import { InputError } from '../../core/errors.js';
import type { SignalAxes } from '../../core/results.js';
import type { Recording } from '../../formats/index.js';
import { counted } from '../../formats/messages.js';
import { antennaCounts, type Channel, type ChannelDraft, type Signal } from '../../index.js';
import { refuse } from '../flags/flag.js';
import { type RecordingFlags, readEveryTrack, readRecording, readStream } from '../input/recording.js';

const sendersOf = ({ antennas }: ChannelDraft): number => antennaCounts(antennas).transmit;

/** Raw samples are taken to hold a track for each antenna. */
function readingOf(flags: RecordingFlags, draft: ChannelDraft): RecordingFlags {
  const [tracks, own] = [sendersOf(draft), { ...flags, samplePeriod: undefined }];
  if (tracks === 1) return own;
  refuse(flags, ['track'], 'cannot be used with several transmitting antennas, which take a track each');
  return { tracks, ...own, track: 0 };
}

function checkCount(count: number, draft: ChannelDraft): void {
  const senders = sendersOf(draft);
  if (count === senders) return;
  const remedy = count === 2 * senders ? ' Give --iq if its tracks are I and Q in turn.' : '';
  throw new InputError(
    `The channel has ${senders} transmitting antennas, but the input has ${counted(count, 'signal')}.${remedy}`,
  );
}

/** A file that gives no rate is taken to be at the channel's. */
export async function readInputs(path: string, flags: RecordingFlags, draft: ChannelDraft): Promise<Recording[]> {
  const read = async (reading: RecordingFlags): Promise<Recording[]> =>
    sendersOf(draft) > 1
      ? readEveryTrack(path, reading, (count) => checkCount(count, draft))
      : [await readRecording(path, reading)];
  try {
    return await read(readingOf(flags, draft));
  } catch (error) {
    if (!(error instanceof InputError && error.field === 'sampleRate' && draft.samplePeriod)) throw error;
    return read({ ...readingOf(flags, draft), samplePeriod: draft.samplePeriod });
  }
}

export interface InputStream extends SignalAxes {
  complex: boolean;
  chunks: AsyncIterable<Signal[]>;
}

export async function streamInputs(path: string, flags: RecordingFlags, draft: ChannelDraft): Promise<InputStream> {
  const stream = await readStream(path, readingOf(flags, draft), draft.samplePeriod && rateOf(draft.samplePeriod));
  async function* alone(): AsyncGenerator<Signal[]> {
    for await (const chunk of stream.chunks()) yield [chunk];
  }
  if (sendersOf(draft) > 1) checkCount(stream.signals, draft);
  return { ...stream, chunks: sendersOf(draft) > 1 ? stream.allChunks() : alone() };
}

/** The channel follows the input, unless it has a period or a carrier of its own. */
export function channelFor(draft: ChannelDraft, input: SignalAxes, hasCarrier: boolean): Channel {
  const carrierFrequency = (!hasCarrier && input.centerFrequency) || draft.carrierFrequency;
  return { samplePeriod: 1 / input.sampleRate, ...draft, carrierFrequency };
}
