import { find } from '../dom.js';

export type LiveState = 'waiting' | 'running' | 'stalled' | 'behind' | 'paused' | 'ended';

/** The row under the picture that says what a live input is doing, and holds Pause or Resume. */
export class LiveBar {
  private readonly element = find('#live');
  private readonly button = find('#pause');

  /** @param action What the button does now, if anything. */
  show(state: LiveState, text: string, action?: 'Pause' | 'Resume', losses = ''): void {
    const { element, button } = this;
    element.hidden = false;
    element.dataset.state = state;
    button.hidden = !action;
    const texts = [
      [button, action ?? ''],
      [find('#live-state'), text],
      [find('#dropped'), losses],
    ] as const;
    for (const [part, words] of texts) if (part.textContent !== words) part.textContent = words;
  }

  hide(): void {
    this.element.hidden = true;
    delete this.element.dataset.state;
  }
}
