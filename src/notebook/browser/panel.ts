import type { Settings } from '../picture.js';
import styles from './panel.css?inline';

type Choice = [label: string, hint: string, setting: Partial<Settings>];

const CHOICES: Record<string, Choice[]> = {
  Display: [
    ['Heat map', 'A flat picture', { display: 'heatMap' }],
    ['Surface', 'Drag to turn it, and with Shift to pan', { display: 'surface' }],
  ],
  Scale: [
    ['Linear', 'Colours in proportion to the power', { scale: 'linear' }],
    ['dB', 'Colours in decibels', { scale: 'db' }],
  ],
  'Frequency axis': [
    ['Linear f', 'A linear frequency axis', { frequencyAxis: 'linear' }],
    ['Log f', 'A logarithmic frequency axis, which shows only what is above 0 Hz', { frequencyAxis: 'log' }],
  ],
  Drag: [
    ['Pan', 'Drag to move the picture', { tool: 'pan' }],
    ['Zoom', 'Drag a box to zoom to it', { tool: 'zoom', display: 'heatMap' }],
    ['Select', 'Drag a box, or sideways for all frequencies. Delete removes it', { tool: 'box', display: 'heatMap' }],
  ],
};

function add<Tag extends keyof HTMLElementTagNameMap>(
  parent: HTMLElement,
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

/** The toolbar, the picture's place and the lines under it. */
export class Panel {
  readonly root: HTMLElement;
  readonly picture: HTMLElement;
  private readonly lines: Record<'caption' | 'state' | 'selection' | 'warnings' | 'error', HTMLElement>;
  private readonly buttons = new Map<HTMLElement, Partial<Settings>>();

  constructor(element: HTMLElement, onChoice: (setting: Partial<Settings>) => void, onShowAll: () => void) {
    this.root = add(element, 'div', { className: 'wignerscope' });
    add(this.root, 'style', { textContent: styles });
    const bar = add(this.root, 'div', { className: 'ws-bar' });
    for (const [ariaLabel, choices] of Object.entries(CHOICES)) {
      const group = add(bar, 'div', { role: 'group', ariaLabel });
      for (const [textContent, title, setting] of choices)
        this.buttons.set(add(group, 'button', { textContent, title, onclick: () => onChoice(setting) }), setting);
    }
    add(bar, 'button', { textContent: 'Show all', onclick: onShowAll });
    add(bar, 'span', { className: 'ws-hint', textContent: 'Click the picture, then scroll to zoom' });
    add(bar, 'span', { className: 'ws-hint ws-held', textContent: 'Scroll to zoom, Escape to leave' });
    this.picture = add(this.root, 'div', { className: 'ws-picture' });
    const foot = add(this.root, 'div', { className: 'ws-foot' });
    this.lines = {
      caption: add(foot, 'span', { className: 'ws-caption' }),
      state: add(foot, 'span', { className: 'ws-state' }),
      selection: add(foot, 'span', { className: 'ws-selection' }),
      warnings: add(this.root, 'div', { className: 'ws-warnings', role: 'status' }),
      error: add(this.root, 'div', { className: 'ws-error', role: 'alert' }),
    };
  }

  press(settings: Settings): void {
    for (const [button, setting] of this.buttons) {
      const isSet = Object.entries(setting).every(([name, value]) => settings[name as keyof Settings] === value);
      button.ariaPressed = String(isSet);
    }
  }

  write(line: keyof Panel['lines'], text: string): void {
    if (this.lines[line].textContent !== text) this.lines[line].textContent = text;
  }
}
