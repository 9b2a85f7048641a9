import type { ZoomBounds } from '../auto.js';
import type { Control, Engine, Frame, LiveGrid, Viewport } from '../index.js';
import type { Picture } from './picture.js';

/** What is explored: a recording or a channel. */
export interface Subject {
  bounds: ZoomBounds;
  centerFrequency?: number;
  /** The workbench's mode that shows the same. */
  mode: 'theory' | 'recording';
  /** @param zoom An axis that is shown whole is left out. */
  draw(zoom: Partial<Viewport>, draft: boolean, control: Control): Promise<Picture>;
}

/** No frame that goes to the browser is larger, whatever the grid. */
const FRAME_LIMIT = { rows: 1280, columns: 1024 };

/** A frame in main memory. Each has a live grid of its own, so a view at rest holds no buffers. */
export async function frameOf(
  engine: Engine,
  compute: (live: LiveGrid) => Promise<Frame | undefined>,
): Promise<Picture['frame']> {
  const live = engine.live(FRAME_LIMIT);
  try {
    const frame = (await compute(live)) as Frame;
    return { ...frame, cells: await live.read() };
  } finally {
    live.dispose();
  }
}
