import { FramesInFlight } from '../core/frames-in-flight.js';
import type { Frame } from '../core/results.js';

/** One for each animation frame of Firefox's 100 ms wait, with some to spare. */
const MAX_DRAWINGS = 8;

/** Keeps a view's drawings from piling up on a slow GPU, without making each wait for the one before. */
export class BackPressure {
  /** Resolves when another drawing may be submitted. */
  room = Promise.resolve();
  private readonly inFlight = new FramesInFlight();
  private cells?: Frame['cells'];

  submitted(device: GPUDevice | undefined, { cells }: Frame): void {
    // The live grid waited for this frame on the same queue, and so for the drawings before it.
    const waitedFor = !(cells instanceof Float32Array) && cells !== this.cells;
    this.cells = cells;
    if (!device || waitedFor) return;
    // A lost device is the engine's to replace, and its next frame brings the new one: the view has nothing to report.
    const done = device.queue.onSubmittedWorkDone().catch(() => {});
    this.room = new Promise((onRoom) => this.inFlight.track(done, MAX_DRAWINGS, onRoom));
  }
}
