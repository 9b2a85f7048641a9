import { type Recording, readSound, type Selection } from 'wignerscope/formats';
import type { Stage } from '../shell/stage.js';
import type { Status } from '../shell/status.js';
import { describeSound, play } from './player.js';

/** Plays a selection, one at a time, and moves the picture's playhead along. */
export class Playback {
  /** Stops the sound that is being made or played. */
  private sound?: AbortController;
  private heard?: { of: string; text: string };

  constructor(
    private readonly stage: Stage,
    private readonly status: Status,
    private readonly onChange: () => void,
  ) {}

  get isPlaying(): boolean {
    return this.sound !== undefined;
  }

  /** How the last sound was made, if it was of this selection. */
  describe(selection: Selection): string | undefined {
    return this.heard?.of === JSON.stringify(selection) ? this.heard.text : undefined;
  }

  stop(): void {
    this.sound?.abort();
  }

  /** For another picture. */
  reset(): void {
    this.stop();
    this.heard = undefined;
  }

  async start(recording: Recording, selection: Selection): Promise<void> {
    const { stage, status } = this;
    this.sound = new AbortController();
    const { signal } = this.sound;
    this.onChange();
    let playing: Promise<void> | undefined;
    await status.run(
      'action',
      async ({ announce, control }) => {
        announce('Making the sound');
        const made = await readSound(recording, selection, control);
        control.signal.throwIfAborted();
        this.heard = { of: JSON.stringify(selection), text: describeSound(made) };
        this.onChange();
        playing = play(made, signal, (playhead) => stage.configure({ playhead })).catch((error) =>
          status.fail('action', error),
        );
      },
      signal,
    );
    await playing;
    this.sound = undefined;
    stage.configure({ playhead: undefined });
    this.onChange();
  }
}
