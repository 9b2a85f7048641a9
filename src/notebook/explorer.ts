// The Node side of a notebook's view: it answers each viewport with a reduced frame.
import { displayOf, fitViewport, settleView } from '../auto.js';
import type { ChannelDraft, Control, Engine, Signal, SignalReader } from '../index.js';
import { askedScale } from '../plot/value-scale.js';
import { channelSubject } from './channel-subject.js';
import { type PackedPicture, PictureCache, type PictureRequest, pack, type Settings, type Setup } from './picture.js';
import { type RecordingChoices, recordingSubject } from './recording-subject.js';

/** Those of `analyze` for a signal or of a grid for a channel, and how the picture is shown. */
export type ExplorerOptions = RecordingChoices & Partial<Omit<Settings, 'tool'>>;

export interface Explorer {
  /** A `Setup`, as JSON. */
  setup(): string;
  /** @param request A `PictureRequest`, as JSON. */
  picture(request: string, control?: Control): Promise<PackedPicture>;
}

export function openExplorer(
  engine: Engine,
  source: { signal: Signal | SignalReader } | { channel: ChannelDraft },
  { display, scale, colourMap, dynamicRange, frequencyAxis, ...options }: ExplorerOptions = {},
): Explorer {
  const subject =
    'channel' in source
      ? channelSubject(engine, source.channel, options)
      : recordingSubject(engine, source.signal, options);
  const { bounds, centerFrequency } = subject;
  const looks = { scale: askedScale({ scale, dynamicRange }), colourMap, dynamicRange, frequencyAxis };
  const view = settleView({ ...looks, display: display ?? displayOf(subject.mode) });
  const setup: Setup = { bounds, centerFrequency, settings: { ...looks, display: view.display, tool: view.tool } };
  // A second view, or a page that is reloaded, asks for the same pictures.
  const cache = new PictureCache();

  return {
    setup: () => JSON.stringify(setup),
    async picture(text, control = {}) {
      const request: PictureRequest = JSON.parse(text);
      const picture =
        cache.find(request) ?? (await subject.draw(fitViewport(request.viewport, bounds), request.draft, control));
      cache.keep(request, picture);
      return pack(picture);
    },
  };
}
