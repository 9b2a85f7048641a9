import type { Sound } from 'wignerscope/formats';
import { hertz, plain, seconds } from '../text.js';

/** The time constant, in seconds, of the fade that keeps a stop from clicking. */
const RELEASE = 0.005;

/** How the sound differs from the recording. */
export function describeSound({ speed, shift, gain, shortened, time, warnings = [] }: Sound): string {
  const changes = [
    shift !== 0 && `shifted ${shift > 0 ? 'up' : 'down'} by ${hertz(Math.abs(shift))}`,
    speed < 1 && `slowed ${plain(1 / speed)} times`,
  ].filter(Boolean);
  const level = gain === 1 ? '' : `, ${plain(Math.abs(20 * Math.log10(gain)), 2)} dB ${gain > 1 ? 'louder' : 'softer'}`;
  const part = shortened ? `Its first ${seconds(time.last - time.first, 3)} are heard` : 'It is heard';
  return [`${part} ${changes.join(' and ') || 'at its own pitch and speed'}${level}.`, ...warnings].join(' ');
}

/** Plays a sound to its end, or until `signal` aborts. `onTime` hears the recording's time at each animation frame. */
export async function play(sound: Sound, signal: AbortSignal, onTime: (time: number) => void): Promise<void> {
  // At the sound's own rate the browser resamples the output, which it does better than it does a buffer.
  const sampleRate = Math.round(sound.sampleRate);
  const context = new AudioContext({ sampleRate });
  const buffer = new AudioBuffer({ sampleRate, length: sound.samples.length });
  buffer.copyToChannel(sound.samples, 0);
  const [source, volume] = [new AudioBufferSourceNode(context, { buffer }), new GainNode(context)];
  source.connect(volume).connect(context.destination);
  const began = context.currentTime;
  source.start(began);

  let frame = 0;
  const follow = (): void => {
    const heard = context.currentTime - began - (context.outputLatency || 0);
    const share = Math.max(0, Math.min(1, heard / buffer.duration));
    onTime(sound.time.first + share * (sound.time.last - sound.time.first));
    frame = requestAnimationFrame(follow);
  };
  follow();
  await new Promise((done) => {
    source.onended = done;
    signal.addEventListener('abort', done);
  });
  cancelAnimationFrame(frame);
  if (signal.aborted) volume.gain.setTargetAtTime(0, context.currentTime, RELEASE);
  // The end of the sound is still on its way to the loudspeaker.
  setTimeout(() => context.close(), 1000);
}
