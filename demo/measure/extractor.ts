import type { ExtractedSignal, ExtractOptions, SignalTile } from 'wignerscope';
import { encodeSignal, selectSignal } from 'wignerscope/formats';
import { Collector } from '../files/download.js';
import { type OpenedRecording, readRecording } from '../files/read.js';
import type { RecordingMode } from '../modes/recording.js';
import type { Engines } from '../shell/engines.js';
import type { Status } from '../shell/status.js';
import type { Store } from '../state/store.js';
import { hertz, seconds } from '../text.js';
import type { Notes } from './notes.js';
import { stemOf } from './save.js';

/** Keep and Remove. Each makes a SigMF file that only the page holds, and opens it as it would any other. */
export class Extractor {
  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly engines: Engines,
    private readonly mode: RecordingMode,
  ) {}

  get canUndo(): boolean {
    return this.mode.opened?.extracted !== undefined;
  }

  extract({ name, recording, boxes }: Notes, options: ExtractOptions): Promise<void> {
    const { status, mode } = this;
    const from = mode.opened;
    return status.act(options.remove ? 'Removing the selection' : 'Keeping the selection', async (job) => {
      const computed = this.engines.current.engine.extractTiles(recording, options, { ...job.control, reuse: true });
      const told = new Set<string>();
      async function* tiles(): AsyncGenerator<SignalTile<ExtractedSignal>> {
        for await (const tile of computed) {
          const { time, frequency } = tile.resolution;
          told.add(`The window resolved ${seconds(time, 2)} and ${hertz(frequency, 2)}.`);
          for (const warning of tile.warnings) told.add(warning);
          yield tile;
        }
      }
      const { sigmf } = await selectSignal(recording, {}, { boxes });
      const [encoded] = encodeSignal(`${stemOf(name)}-${options.remove ? 'rest' : 'kept'}.sigmf`, tiles(), { sigmf });
      const file = new File([await new Collector(job).collect(encoded.chunks)], encoded.name);
      const opened = await readRecording([file], {}, job);
      // Another file has been opened meanwhile.
      if (mode.opened !== from) return;
      this.show({ ...opened, extracted: { from } });
      const summary = `The selection was ${options.remove ? 'removed' : 'kept'}, in a new recording.`;
      status.note([summary, ...told, `Undo returns to ${name}.`].join(' '), { lasting: told.size > 1 });
    });
  }

  undo(): void {
    if (this.canUndo) this.show(this.mode.opened?.extracted?.from);
  }

  /** Its axes are those of the last, so the zoom and the analysis stay. */
  private show(opened: OpenedRecording | undefined): void {
    this.mode.use(opened);
    this.store.replace(this.mode.fileEdits);
  }
}
