import { create, find } from '../dom.js';
import type { ModeName } from '../state/view-settings.js';

/** A `wide` card takes two columns. A `live` one keeps up while the picture changes, so it never fades. */
export type Trait = 'wide' | 'live';

export interface KeyEntry {
  label: string;
  /** The name of a theme colour. */
  colour: 'accent' | 'second' | 'third' | 'soft';
  dashed?: boolean;
}

/** A titled panel below the picture, shown in one mode. */
export class Card {
  private readonly heading = create('h3');
  private readonly key = create('div', { className: 'key' });
  private keyed = '';
  protected readonly element: HTMLElement;

  constructor(mode: ModeName, trait?: Trait) {
    this.element = create('div', { className: `panel card ${trait ?? ''}`, hidden: true }, this.heading, this.key);
    this.element.dataset.modes = mode;
    find('#cards').append(this.element);
  }

  hide(): void {
    this.element.hidden = true;
  }

  protected label(title: string, key: KeyEntry[] = []): void {
    this.element.hidden = false;
    this.heading.textContent = title;
    const keyed = key.map(({ label }) => label).join();
    if (keyed === this.keyed) return;
    this.keyed = keyed;
    const entries = key.map(({ label, colour, dashed }) => {
      const entry = create('span', {}, label);
      entry.style.cssText = `--colour: var(--${colour}); --style: ${dashed ? 'dashed' : 'solid'}`;
      return entry;
    });
    this.key.replaceChildren(...entries);
  }
}

/** `swatch` is the CSS colour in which the picture draws it. */
export type Fact = [name: string, value: string, swatch?: string];

export class FactCard extends Card {
  private readonly list = this.element.appendChild(create('dl'));

  show(title: string, facts: Fact[]): void {
    this.label(title);
    const rows = facts.map(([name, value, swatch]) => {
      const term = create('dt', { className: swatch ? 'swatched' : '' }, name);
      if (swatch) term.style.setProperty('--colour', swatch);
      return create('div', {}, term, create('dd', {}, value));
    });
    this.list.replaceChildren(...rows);
  }
}
