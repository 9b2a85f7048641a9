import type { Channel, Engine, Frame } from 'wignerscope';
import { settleScenario } from 'wignerscope/auto';
import { Surface } from 'wignerscope/view';
import { DISPLAY_CELLS } from '../shell/engines.js';
import type { Job } from '../shell/status.js';
import { measureAccuracy } from './accuracy.js';

export interface Measurement {
  rows: number;
  cellsPerSecond: number;
  /** Undefined where the browser cannot draw a surface. */
  framesPerSecond?: number;
  error: number;
}

export const BINS = 4096;
export const LIVE_GRID = { rows: 256, bins: 1024, duration: 4 };
const MAX_ROWS = 2048;
/** Milliseconds. The throughput is a mean over at least this long, and over at least two runs. */
const SPAN = 700;
const DRAG_SPAN = 1500;

/** Every run gets a different channel, so that no cache can answer for it. */
function channelFor(run: number): Channel {
  return { carrierFrequency: 2e9, samplePeriod: 5e-4, motion: { speed: 20, acceleration: 6 + 4 * Math.sin(run / 5) } };
}

/** The first run is not counted: it pays for compiling and for fresh memory. */
async function runsPerSecond(work: (channel: Channel) => Promise<unknown>): Promise<number> {
  await work(channelFor(0));
  const began = performance.now();
  let runs = 0;
  while (runs < 2 || performance.now() - began < SPAN) await work(channelFor(++runs));
  return (1000 * runs) / (performance.now() - began);
}

/** The whole job, with the result in main memory. A slow backend gets fewer rows, so that nobody waits long. */
async function measureThroughput(
  engine: Engine,
  signal: AbortSignal,
): Promise<Pick<Measurement, 'rows' | 'cellsPerSecond'>> {
  const grid = { rows: 8, bins: BINS, duration: 4 };
  let reuse = await engine.spectrum(channelFor(0), grid, { signal, shared: true });
  for (let took = 0; grid.rows < MAX_ROWS && took < SPAN / 2; ) {
    grid.rows *= 4;
    const began = performance.now();
    reuse = await engine.spectrum(channelFor(0), grid, { signal });
    took = performance.now() - began;
  }
  const rate = await runsPerSecond((channel) => engine.spectrum(channel, grid, { signal, reuse }));
  return { rows: grid.rows, cellsPerSecond: rate * grid.rows * BINS };
}

/** Asks at every animation frame, as a drag does. Only drawings count, and the clock runs until the GPU has done them. */
async function drawingsPerSecond(surface: Surface, ask: (run: number) => Promise<Frame | undefined>): Promise<number> {
  // Frames that land between two drawings share one promise.
  const drawings = new Set<Promise<void>>();
  const updates: Promise<void>[] = [];
  let cells: Frame['cells'] | undefined;
  const show = (frame: Frame | undefined): void => {
    if (!frame) return;
    cells = frame.cells;
    surface.show(frame);
    drawings.add(surface.drawn());
  };
  const began = performance.now();
  while (performance.now() - began < DRAG_SPAN) {
    const update = ask(updates.length + 1).then(show);
    update.catch(() => {}); // It is awaited with the others.
    updates.push(update);
    await new Promise(requestAnimationFrame);
  }
  await Promise.all(updates);
  await Promise.all(drawings);
  if (cells && 'device' in cells) await cells.device.queue.onSubmittedWorkDone();
  return (1000 * drawings.size) / (performance.now() - began);
}

async function measureFrames(engine: Engine, host: HTMLElement, signal: AbortSignal): Promise<number | undefined> {
  const live = engine.live(DISPLAY_CELLS);
  const surface = new Surface(host);
  const ask = (run: number): Promise<Frame | undefined> => live.spectrum(channelFor(run), LIVE_GRID, { signal });
  try {
    surface.show(await ask(0));
    return await surface.drawn().then(
      async () => {
        // This frame comes back only after the first drawing, which pays for compiling.
        await ask(0);
        return drawingsPerSecond(surface, ask);
      },
      () => undefined,
    );
  } finally {
    surface.dispose();
    live.dispose();
  }
}

/** @param host Where the live surface is drawn while it is timed. */
export async function measure(engine: Engine, host: HTMLElement, job: Job): Promise<Measurement> {
  const throughput = await measureThroughput(engine, job.control.signal);
  const framesPerSecond = await measureFrames(engine, host, job.control.signal);
  const model = settleScenario({ version: 1, channel: channelFor(0), grid: { rows: 16, bins: BINS, duration: 4 } });
  const { error } = await measureAccuracy(engine, model, 'spectrum', job);
  return { ...throughput, framesPerSecond, error };
}
