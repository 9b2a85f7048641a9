// What passes between Node and a notebook's view.
import type { ChosenScale, ViewSettings, ZoomBounds } from '../auto.js';
import type { Frame, Viewport } from '../index.js';

export interface PictureRequest {
  /** Undefined for the whole. */
  viewport?: Viewport;
  /** The view is moving, so a quick picture will do. */
  draft: boolean;
}

export interface Picture {
  frame: Frame & { cells: Float32Array };
  /** The colours that were chosen for it. */
  colours?: ChosenScale;
  /** The distribution and what it resolves, in words. */
  caption: string;
  draft: boolean;
}

export type Header = Omit<Picture, 'frame'> & { frame: Omit<Frame, 'cells'> };

/** The header is JSON, which keeps its names as they are on the way through Python. */
export interface PackedPicture {
  header: string;
  cells: Float32Array;
}

/** What the user has set. What is left out is as the picture has it. */
export type Settings = Pick<ViewSettings, 'display' | 'tool'> &
  Partial<Pick<ViewSettings, 'scale' | 'colourMap' | 'dynamicRange' | 'frequencyAxis'>>;

/** What a view starts from. */
export interface Setup {
  bounds: ZoomBounds;
  centerFrequency?: number;
  settings: Settings;
}

export function pack({ frame: { cells, ...frame }, ...rest }: Picture): PackedPicture {
  return { header: JSON.stringify({ ...rest, frame }), cells };
}

export function unpack(header: Header, { buffer, byteOffset, byteLength }: ArrayBufferView): Picture {
  // Within a message the bytes need not be aligned.
  const cells = new Float32Array(buffer.slice(byteOffset, byteOffset + byteLength));
  return { ...header, frame: { ...header.frame, cells } };
}

/** Keeps the picture of the whole, and the last finished one of a part. */
export class PictureCache {
  private whole?: Picture;
  private part?: { key: string; picture: Picture };

  find({ viewport, draft }: PictureRequest): Picture | undefined {
    if (viewport) return this.part?.key === JSON.stringify(viewport) ? this.part.picture : undefined;
    return draft || !this.whole?.draft ? this.whole : undefined;
  }

  keep({ viewport }: PictureRequest, picture: Picture): void {
    if (!viewport) this.whole = picture;
    else if (!picture.draft) this.part = { key: JSON.stringify(viewport), picture };
  }
}
