import { seconds } from '../text.js';
import { type Block, type Source, sampleBytesOf } from './source.js';

const KEPT = { seconds: 60, bytes: 2 ** 28 };
/** The most that goes to the analysis at once. */
const RUN_BYTES = 2 ** 21;
/** Samples that have waited this long for the analysis are left out of the picture. */
const MAX_WAIT_MS = 1000;

/** An input has stalled once it is silent for this long, and for twice as long as its last samples would last. */
const [STALL_MS, TICK_MS] = [2000, 250];

interface Taped extends Block {
  end: number;
  /** By the page's clock. */
  came: number;
  /** Set on the first block after a stall: how many seconds that lasted. */
  stall?: number;
}

export const describeStall = (length: number): string => `stalled for ${seconds(length, 2)}`;

/** The latest samples of a source. The picture reads from it, and a pause makes a recording of it. */
export class Tape {
  /** The sample after the newest. Undefined until one has come. */
  end?: number;
  hasEnded = false;
  /** Where the input went on after each stall, and the seconds that it lasted. */
  readonly stalls: { sample: number; seconds: number }[] = [];
  /** Ticks since the last block. A page that is itself held up misses them, and so does not blame the input. */
  private silence = 0;
  private readonly blocks: Taped[] = [];
  private readonly sampleBytes: number;
  private bytes = 0;
  private wake = (): void => {};
  private arrival = this.nextArrival();

  constructor(readonly source: Source) {
    this.sampleBytes = sampleBytesOf(source);
  }

  /** The seconds that it keeps. */
  get capacity(): number {
    return Math.min(KEPT.seconds, KEPT.bytes / this.sampleBytes / this.source.sampleRate);
  }

  /** The seconds since the last samples, if the input has stalled. */
  get stalledFor(): number | undefined {
    const last = this.blocks.at(-1);
    if (!last) return undefined;
    const lastsMs = (1000 * (last.end - last.start)) / this.source.sampleRate;
    return this.silence * TICK_MS >= Math.max(STALL_MS, 2 * lastsMs)
      ? (performance.now() - last.came) / 1000
      : undefined;
  }

  /** Resolves when the source ends. */
  async record(): Promise<void> {
    const { blocks, source } = this;
    const ticking = setInterval(() => this.silence++, TICK_MS);
    try {
      for await (const block of source.blocks) {
        const stall = this.stalledFor;
        if (stall) this.stalls.push({ sample: block.start, seconds: stall });
        this.silence = 0;
        this.end = block.start + block.bytes.length / this.sampleBytes;
        blocks.push({ ...block, end: this.end, came: performance.now(), stall });
        this.bytes += block.bytes.length;
        const oldest = this.end - KEPT.seconds * source.sampleRate;
        while (this.bytes > KEPT.bytes || blocks[0].end <= oldest) this.bytes -= blocks.shift()?.bytes.length ?? 0;
        this.announce();
      }
    } finally {
      clearInterval(ticking);
      this.hasEnded = true;
      this.announce();
    }
  }

  /** The first sample from `from` on that is fresh, once there is one. Undefined if none will come. */
  async freshFrom(from: number): Promise<number | undefined> {
    for (; ; await this.arrival) {
      const ahead = this.blocks.slice(this.indexOf(from));
      const since = performance.now() - MAX_WAIT_MS;
      // After falling behind it starts on the newest, and not on what would soon be stale again.
      if (ahead.length > 0) return ahead.at(ahead[0].came > since ? 0 : -1)?.start;
      if (this.hasEnded) return undefined;
    }
  }

  /** The bytes from a block's start on, as far as they are unbroken and are taken in time. `onTaken` hears how far that is. */
  async *run(from: number, onTaken: (end: number) => void): AsyncGenerator<Uint8Array> {
    for (let next = from; ; ) {
      const taken: Taped[] = [];
      for (let at = this.indexOf(next), size = 0; this.blocks[at]?.start === next && size < RUN_BYTES; at++) {
        // No window may join the two sides of a stall.
        if (this.blocks[at].stall && next > from) break;
        taken.push(this.blocks[at]);
        size += this.blocks[at].bytes.length;
        next = this.blocks[at].end;
      }
      if (taken.length === 0) {
        if (this.hasEnded || (this.end ?? 0) > next) return;
        await this.arrival;
        continue;
      }
      if (taken[0].start > from && performance.now() - taken[0].came > MAX_WAIT_MS) return;
      onTaken(next);
      yield joined(taken.map(({ bytes }) => bytes));
    }
  }

  /** A SigMF pair whose captures tell where samples were lost, with a note at each stall. Undefined if there are none. */
  files(): File[] | undefined {
    const { blocks, source } = this;
    if (blocks.length === 0) return undefined;
    const dateOf = ({ came, start, end }: Taped): Date =>
      new Date(performance.timeOrigin + came - (1000 * (end - start)) / source.sampleRate);
    let held = 0;
    const annotations: object[] = [];
    const captures = blocks.flatMap((block, at) => {
      const place = { 'core:sample_start': held, 'core:global_index': block.start - blocks[0].start };
      if (block.stall && at > 0)
        annotations.push({
          'core:sample_start': held,
          'core:sample_count': 0,
          'core:label': describeStall(block.stall),
        });
      held += block.end - block.start;
      if (blocks[at - 1]?.end === block.start) return [];
      return { ...place, 'core:frequency': source.centerFrequency, 'core:datetime': at ? undefined : dateOf(block) };
    });
    const global = { 'core:datatype': source.datatype, 'core:sample_rate': source.sampleRate, 'core:version': '1.2.0' };
    const stamp = dateOf(blocks[0])
      .toISOString()
      .replace(/[-:]|\.\d+/g, '');
    const stem = `${source.name.toLowerCase().replaceAll(' ', '-')}-${stamp}`;
    return [
      new File([JSON.stringify({ global, captures, annotations })], `${stem}.sigmf-meta`),
      new File(
        blocks.map(({ bytes }) => bytes),
        `${stem}.sigmf-data`,
      ),
    ];
  }

  /** Of the first block that ends after a sample. That is nearly always one of the last. */
  private indexOf(sample: number): number {
    return this.blocks.findLastIndex(({ end }) => end <= sample) + 1;
  }

  private nextArrival(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private announce(): void {
    this.wake();
    this.arrival = this.nextArrival();
  }
}

function joined(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}
