import { InputError } from 'wignerscope';
import { create, find } from '../dom.js';
import { LABELS } from '../labels.js';
import type { ModeName } from '../state/view-settings.js';

/** A `wide` card takes two columns. A `live` one keeps up while the picture changes, so it never fades. */
export type Trait = 'wide' | 'live';

export interface KeyEntry {
  label: string;
  /** The name of a theme colour. */
  colour: 'accent' | 'second' | 'third' | 'soft';
  dashed?: boolean;
}

/** The library's refusal in the page's words. It belongs on the one card that it leaves empty, and stops nothing else. */
export function refusalOf(error: unknown): string {
  if (error instanceof InputError) return error.wordedIn(LABELS);
  throw error;
}

export function orRefusal<Value extends object>(compute: () => Value): Value | string {
  try {
    return compute();
  } catch (error) {
    return refusalOf(error);
  }
}

/** A titled panel below the picture, shown in one mode. */
export class Card {
  private readonly heading = create('h3');
  private readonly key = create('div', { className: 'key' });
  private readonly remarks = create('p', { className: 'remarks' });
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

  /** Says why it has nothing to show. */
  explain(title: string, reason: string): void {
    this.label(title, [], [reason]);
    this.element.classList.add('empty');
  }

  protected label(title: string, key: KeyEntry[] = [], remarks: string[] = []): void {
    this.element.hidden = false;
    this.element.classList.remove('empty');
    if (remarks.length === 0) this.remarks.remove();
    else this.element.appendChild(this.remarks).textContent = remarks.join(' ');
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

  show(title: string, facts: Fact[], remarks?: string[]): void {
    this.label(title, [], remarks);
    const rows = facts.map(([name, value, swatch]) => {
      const term = create('dt', { className: swatch ? 'swatched' : '' }, name);
      if (swatch) term.style.setProperty('--colour', swatch);
      return create('div', {}, term, create('dd', {}, value));
    });
    this.list.replaceChildren(...rows);
  }
}
