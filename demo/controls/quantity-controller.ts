import { Controller, type GUI } from 'lil-gui';
import { InputError } from 'wignerscope';
import { type Dimension, parseQuantity } from 'wignerscope/formats';
import { create } from '../dom.js';

export interface Unit {
  symbol: string;
  dimension: Dimension;
  /** One of this unit, in SI. */
  size: number;
}

export interface QuantityFormat {
  unit: Unit;
  /** The slider's ends and step, in the unit. They do not limit what may be typed. */
  slider?: [min: number, max: number, step: number | 'log'];
  /** What an empty field stands for. */
  blank?: string;
  /** Takes numbers separated by spaces or commas. */
  list?: boolean;
  /** How many are shown. Default 7. */
  digits?: number;
}

type Value = number | number[] | undefined;

export interface QuantityHandlers {
  onEdit(value: Value, dragging: boolean): void;
  onMistake(error: unknown): void;
}

/** A bare number is in the field's own unit. One with a unit, such as `120km/h`, is read as the command reads it. */
function readQuantity(text: string, { symbol, dimension, size }: Unit): number {
  const bare = /[\d.]\s*$/.test(text) && !/[/a-df-z]/i.test(text);
  return parseQuantity(bare && size !== 1 ? `${text}${symbol}` : text, dimension);
}

const SEPARATOR = /\s+(?:to|–)\s+|\s*(?:–|\.\.+)\s*|(?<=[\d\p{L}])(?<!\de)-(?=\d)|[\s,;]+(?=[-+−.\d])/iu;
const NUMBER = /^[-+−]?[\d.]+(e[-+−]?\d+)?/i;

/** A unit holds for the bare numbers before it too, as in `0 1 2 us` or `92 to 95 ms`. */
function readList(text: string, unit: Unit): number[] {
  const parts = text.split(SEPARATOR).map((part) => part.trim());
  const units = parts.map((part) => part.replace(NUMBER, ''));
  return parts.map((part, at) => readQuantity(units[at] ? part : part + (units.slice(at).find(Boolean) ?? ''), unit));
}

/**
 * A field with units, and a slider that a keyboard can work. lil-gui's own number control forces what is typed into
 * its slider's range, which would turn a bad value into a different one without a word.
 */
export class QuantityController extends Controller {
  readonly input = create('input', { type: 'text', autocomplete: 'off', spellcheck: false });
  /** Whether the field holds text that has yet to be entered. */
  typing = false;
  private readonly slider = create('input', { type: 'range' });

  constructor(
    parent: GUI,
    source: { value: unknown },
    private readonly format: QuantityFormat,
    handlers: QuantityHandlers,
  ) {
    super(parent, source, 'value', format.list ? 'list' : 'lil-number');
    const { input, slider } = this;
    input.placeholder = format.blank ?? '';
    for (const type of ['input', 'blur'])
      input.addEventListener(type, () => Object.assign(this, { typing: type === 'input' }));
    input.addEventListener('change', () => {
      this.typing = false;
      try {
        handlers.onEdit(this.read(input.value.trim()), false);
      } catch (error) {
        handlers.onMistake(error);
      }
    });
    this.$widget.append(input);
    for (const field of [input, slider]) field.setAttribute('aria-labelledby', this.$name.id);
    if (!format.slider) return;

    const [min, max, step] = format.slider;
    Object.assign(
      slider,
      step === 'log' ? { min: Math.log10(min), max: Math.log10(max), step: 0.02 } : { min, max, step },
    );
    const slide = (dragging: boolean): void => {
      const shown = step === 'log' ? Number((10 ** slider.valueAsNumber).toPrecision(2)) : slider.valueAsNumber;
      input.value = slider.ariaValueText = String(shown);
      handlers.onEdit(readQuantity(input.value, format.unit), dragging);
    };
    slider.addEventListener('input', () => slide(true));
    slider.addEventListener('change', () => slide(false));
    this.$widget.append(slider);
  }

  override updateDisplay(): this {
    const { format, input, slider } = this;
    const shown = [(this.getValue() as Value) ?? []].flat().map((value) => value / format.unit.size);
    const rounded = shown.map((value) =>
      Number.isInteger(value) ? value : Number(value.toPrecision(format.digits ?? 7)),
    );
    input.value = rounded.join(' ');
    // A slider that was just moved is already there, to within the rounding of a logarithmic one.
    if (format.slider && shown.length > 0 && slider.ariaValueText !== input.value) {
      slider.value = String(format.slider[2] === 'log' ? Math.log10(Math.max(shown[0], 1e-300)) : shown[0]);
    }
    slider.ariaValueText = input.value || input.placeholder;
    return this;
  }

  private read(text: string): Value {
    const { unit, blank, list } = this.format;
    if (text === '' && blank) return undefined;
    if (text === '') throw new InputError('it is empty, but needs a number');
    return list ? readList(text, unit) : readQuantity(text, unit);
  }
}
