// What the spectrogram and its reassignment share: the rows, the frames that stand for each, and their scale.

import { windowSum } from '../../dsp/windows.js';
import type { AnalysisRequest, WindowTraits } from '../distribution.js';
import type { Block, Span } from '../windowed/blocks.js';
import { framingOf } from '../windowed/framing.js';
import type { Setting } from '../windowed/setting.js';
import { settingOf } from '../windowed/setting.js';

/** Frames at most a quarter of a half-window apart that stand for a whole span: all of them, if it is short. */
export function spreadOver([from, to]: Span, { maxLag }: Setting): Block {
  const count = to - from;
  const top = Math.max(1, Math.min(Math.floor((maxLag + 1) / 4), Math.floor(count / 64)));
  // A stride that leaves no remainder keeps the spacing even from one row to the next.
  const surplus = (stride: number): number => (Math.ceil(count / stride) * stride - count) / stride;
  let stride = top;
  for (let other = top - 1; other >= top / 2; other--) if (surplus(other) < surplus(stride)) stride = other;
  const instants = Math.ceil(count / stride);
  return { offset: from + Math.floor((count - 1 - (instants - 1) * stride) / 2), instants, stride };
}

/** The factor on the window that makes the power of a row's frames power per hertz. */
export function gainOf({ transform: { weights }, density, reduce }: Setting, frames: Block): number {
  const energy = windowSum(weights, 2);
  return Math.sqrt(density / (reduce === 'mean' ? frames.instants : 1) / energy);
}

export function frameSetting({ record, options, layOutRows }: AnalysisRequest, traits: WindowTraits): Setting {
  const framing = framingOf(record, options, traits);
  return settingOf(framing, layOutRows((framing.maxLag + 1) * framing.decimation));
}
