// A frame is put together in buffers of its own, and copied to the one texture when its range has come back. So the
// texture always matches the last frame given out, however many later ones are on their way. A frame of another shape
// brings a texture of its own.

import { BackendError } from '../../core/errors.js';
import { FramesInFlight } from '../../core/frames-in-flight.js';
import type { Shape } from '../../core/reduce-peaks.js';
import type { Batch, Picture, Screen } from '../backend.js';
import type { Job } from '../jobs.js';
import { isRecordJob } from '../jobs.js';
import type { Reconnecting } from '../reconnecting.js';
import { ALIGNMENT } from './buffers.js';
import type { Dispatch, Gpu } from './gpu.js';
import { BATCH_BINS } from './kernels.js';
import { storesLags } from './model.js';
import { preparePeaks } from './peaks.js';
import { type FrameBuffers, type Painter, prepareTiles } from './reduce.js';

// COPY_SRC, COPY_DST, TEXTURE_BINDING and STORAGE_BINDING of GPUTextureUsage, which Node has no global for.
const TEXTURE_USAGE = 0x1 | 0x2 | 0x4 | 0x8;
/** One for each event of a 60 Hz drag during Firefox's wait, with some to spare. */
const MAX_FRAMES = 8;
const FRAME_MEMORY = 2 ** 25;
/** A larger frame waits after each so many cells, where it can be stopped: a queued submission cannot be. */
const UNWAITED_CELLS = { hardware: 2 ** 28, software: 2 ** 24 };

type Drawn = Awaited<ReturnType<Screen['draw']>>;

const pitchOf = (columns: number): number => (ALIGNMENT / 4) * Math.ceil((4 * columns) / ALIGNMENT);

interface Canvas {
  gpu: Gpu;
  texture: GPUTexture;
}

const fits = (canvas: Canvas | undefined, gpu: Gpu, { rows, columns }: Shape): canvas is Canvas =>
  canvas?.gpu === gpu && canvas.texture.width === columns && canvas.texture.height === rows;

async function painterFor(gpu: Gpu, picture: Picture, role: string): Promise<Painter> {
  const { job } = picture;
  if (isRecordJob(job)) return (await import('./record-painter.js')).prepareRecord(gpu, picture, role);
  const isFused = job.kind === 'spectrum' && !job.axis && job.size <= BATCH_BINS && !storesLags(job);
  return isFused ? preparePeaks(gpu, job, picture) : prepareTiles(gpu, job, picture);
}

let screens = 0;

export class GpuScreen implements Screen {
  private readonly role = `screen ${screens++}:`;
  private readonly inFlight = new FramesInFlight();
  /** The frames on their way, each with a texture that it can be given in. */
  private readonly busySlots = new Map<number, Canvas | undefined>();
  private readonly textures = new Set<GPUTexture>();
  private shown?: Canvas;
  /** That of the frame before, which a view goes on drawing until it is handed the newest. */
  private previous?: Canvas;
  private begun = 0;
  private newestShown = 0;

  constructor(private readonly gpus: Reconnecting<Gpu>) {}

  async draw(picture: Picture): Promise<Drawn> {
    const ticket = ++this.begun;
    let slot = 0;
    while (this.busySlots.has(slot)) slot++;
    this.busySlots.set(slot, undefined);
    try {
      return await this.gpus.use(async (gpu) => {
        const { frame, min, max } = await this.compute(gpu, picture, slot);
        if (ticket < this.newestShown) return undefined;
        this.newestShown = ticket;
        const canvas = fits(this.shown, gpu, picture.shown) ? this.shown : (this.busySlots.get(slot) as Canvas);
        await this.show(canvas, frame);
        return { cells: { device: gpu.device, texture: canvas.texture }, min, max };
      });
    } finally {
      this.busySlots.delete(slot);
      this.freeTextures();
    }
  }

  async read(): Promise<Float32Array> {
    if (!this.shown) throw new BackendError('There is no frame to read.');
    const { gpu, texture } = this.shown;
    const { width, height } = texture;
    const [values, pitch] = [new Float32Array(width * height), pitchOf(width)];
    await gpu.read(
      4 * pitch * height,
      (encoder, buffer) =>
        encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * pitch }, [width, height]),
      (rows) => {
        for (let y = 0; y < height; y++) values.set(rows.subarray(y * pitch, y * pitch + width), y * width);
      },
    );
    return values;
  }

  dispose(): void {
    this.gpus.current.buffers.release(this.role);
    this.shown = this.previous = undefined;
    this.freeTextures();
  }

  private freeTextures(): void {
    const used = [this.shown, this.previous, ...this.busySlots.values()].map((canvas) => canvas?.texture);
    for (const texture of this.textures)
      if (!used.includes(texture) && this.textures.delete(texture)) texture.destroy();
  }

  private canvasFor(gpu: Gpu, shape: Shape): Canvas {
    const held = [this.shown, this.previous].find((canvas) => fits(canvas, gpu, shape));
    if (held) return held;
    const texture = gpu.device.createTexture({
      label: 'wignerscope picture',
      size: [shape.columns, shape.rows],
      format: 'r32float',
      usage: TEXTURE_USAGE,
    });
    this.textures.add(texture);
    return { gpu, texture };
  }

  /** Queues the whole frame, and waits once, for its range. */
  private async compute(
    gpu: Gpu,
    picture: Picture,
    slot: number,
  ): Promise<{ frame: FrameBuffers; min: number; max: number }> {
    const { shown } = picture;
    const painter = await painterFor(gpu, picture, `${this.role} sums ${slot}`);
    const pitch = pitchOf(shown.columns);
    const bytes = 4 * pitch * shown.rows;
    const slots = Math.max(1, Math.min(MAX_FRAMES, Math.floor(FRAME_MEMORY / bytes)));
    const buffersOf = (index: number): FrameBuffers => ({
      texels: gpu.buffers.get(`${this.role} texels ${index}`, bytes),
      range: gpu.buffers.get(`${this.role} range ${index}`, 8),
      pitch,
    });
    let frame: FrameBuffers | undefined;
    const range = { min: 0, max: 0 };
    const submissions: Promise<unknown>[] = [];
    const encode = (encoder: GPUCommandEncoder, work: (frame: FrameBuffers) => Dispatch[]): FrameBuffers => {
      if (!frame) {
        // All at once, so that a drag creates nothing, and a failed allocation needs no wait of its own.
        for (let index = 0; index < slots; index++) if (!this.busySlots.has(index)) buffersOf(index);
        gpu.buffers.reserveStaging(slots - this.busySlots.size);
        this.busySlots.set(slot, this.canvasFor(gpu, shown));
        frame = buffersOf(slot);
        encoder.clearBuffer(frame.range);
      }
      gpu.dispatch(encoder, work(frame));
      return frame;
    };
    const queue = async (batch: Batch<Job>, next?: Batch<Job>): Promise<void> => {
      const work = await painter.paint(batch, !next?.merge);
      const submission = next
        ? gpu.submit((encoder) => encode(encoder, work))
        : gpu.read(
            8,
            (encoder, staging) => encoder.copyBufferToBuffer(encode(encoder, work).range, 0, staging, 0, 8),
            ([highest, lowest]) => Object.assign(range, { min: 0 - lowest, max: highest }),
          );
      submission.catch(() => {}); // It is awaited with the others.
      submissions.push(submission);
    };
    // A batch is queued once the next is known, which tells whether its rows, or the frame, end with it.
    let held: Batch<Job> | undefined;
    let unwaited = 0;
    for await (const next of picture.batches(painter.taskCells)) {
      if (held) {
        await queue(held, next);
        unwaited += Math.max(held.rowsDone * picture.rowCells, painter.uploadCells?.(held) ?? 0);
      }
      held = next;
      if (unwaited < UNWAITED_CELLS[gpu.software ? 'software' : 'hardware']) continue;
      await Promise.all([...submissions.splice(0), gpu.idle()]);
      unwaited = 0;
    }
    await queue(held as Batch<Job>);
    await this.inFlight.track(Promise.all(submissions), slots, picture.onRoom);
    return { frame: frame as FrameBuffers, ...range };
  }

  private async show(canvas: Canvas, { texels, pitch }: FrameBuffers): Promise<void> {
    const { gpu, texture } = canvas;
    const source = { buffer: texels, bytesPerRow: 4 * pitch };
    const copied = gpu.submit((encoder) =>
      encoder.copyBufferToTexture(source, { texture }, [texture.width, texture.height]),
    );
    // Whatever draws the texture is queued behind the copy, which can fail only if a fault has taken the texels.
    if (gpu.buffers.holds(texels)) copied.catch(() => {});
    else await copied;
    [this.previous, this.shown] = [this.shown, canvas];
  }
}
