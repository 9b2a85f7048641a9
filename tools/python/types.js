// Type hints, and the classes that they name: a TypedDict for what goes in, and a dataclass for a result.
import { capital, docstring, snake, wrap } from './text.js';

/** TypeScript has one type of number. These count things. */
const WHOLE = new Set(
  `rows columns bins hop maxLag seed rays realization realizations samples subcarriers pilots count length firstRow
  totalRows firstSample totalSamples offsets totalShape segments track tracks workers minDelay maxDelay smoothing maxOrder
  pair receive transmit rowsToSpan`.split(/\s+/),
);
const PLAIN = {
  string: 'str',
  boolean: 'bool',
  null: 'None',
  nothing: 'None',
  any: 'Any',
  mapping: 'dict[str, Any]',
  floats: 'NDArray[np.floating[Any]]',
  numbers: 'ArrayLike',
};
/** Fields that the hand-written base classes have, and the parts of `values`. */
const INHERITED = {
  Signal: ['real', 'imag', 'sampleRate', 'start', 'centerFrequency'],
  Result: ['real', 'imag', 'dimensions', 'shape'],
  Opened: [],
  Record: [],
};
/** Where the library's name for a type says too little, or nothing. */
const RENAMED = {
  OpenRecording: 'Recording',
  Table: 'TableScattering',
  Spec: 'SatelliteTransmitter',
  Mobile: 'MobileTransmitter',
  ChannelTransmitter: 'Transmitter',
  ProfileMultipathProfile: 'ProfileName',
  Axis: 'Span',
};
const SUFFIXES = { Tile: 'Tile', SignalTile: 'Tile', NewRows: 'Rows' };

const has = (shape, name) => shape.fields?.some((field) => field.name === name);
const isSent = ({ type }) => type.is !== 'local';

/** Whether it comes back as an object with attributes, and not as a dict. */
export const isResult = (shape) => has(shape, 'warnings') || shape.fields?.some(({ type }) => type.is === 'floats');

function baseOf(shape) {
  if (has(shape, 'read')) return 'Opened';
  if (has(shape, 'sampleRate')) return 'Signal';
  return shape.fields.some(({ type }) => type.is === 'floats') ? 'Result' : 'Record';
}

export class Types {
  /** The source of each class, and of each alias, by its name. */
  classes = new Map();
  aliases = new Map();
  #names = new Map();

  /** @param {(doc: string) => string} worded */
  constructor(worded) {
    this.worded = worded;
  }

  /**
   * @param {import('./describe.js').Shape} shape
   * @param {string} field Whose type it is.
   * @param {string} unnamed The name for a class, if the library has none.
   */
  hint(shape, field = '', unnamed = '') {
    const inner = () => shape.of.map((part) => this.hint(part, field, unnamed));
    if (shape.is === 'number') return WHOLE.has(field) && !unnamed.includes('Correlation') ? 'int' : 'float';
    if (shape.is === 'literal') return `Literal[${capital(JSON.stringify(shape.value))}]`;
    if (shape.is === 'list')
      return shape.of[0].is === 'number' && !WHOLE.has(field) ? 'Numbers' : `Sequence[${inner()}]`;
    if (shape.is === 'tuple') return `Sequence[${inner()[0]}]`;
    if (shape.is === 'union') return this.#union(shape, field, unnamed);
    if (shape.is === 'object') return this.#dictionary(shape, unnamed);
    if (!PLAIN[shape.is]) throw new Error(`${field} has a type that Python has no hint for: ${shape.is}.`);
    return PLAIN[shape.is];
  }

  #union(shape, field, unnamed) {
    if (shape.of.every((part) => part.is === 'floats')) return PLAIN.floats;
    const name = shape.name ?? RENAMED[unnamed];
    if (this.#names.has(shape)) return this.#names.get(shape);
    if (name) this.#names.set(shape, name);
    const literals = shape.of
      .filter((part) => part.is === 'literal')
      .map(({ value }) => capital(JSON.stringify(value)));
    const others = shape.of
      .filter((part) => part.is !== 'literal')
      .map((part) => this.hint(part, field, name ?? unnamed));
    const parts = [...(literals.length > 0 ? [`Literal[${literals.join(', ')}]`] : []), ...new Set(others)];
    const hint = parts.toSorted((a, b) => (a === 'None') - (b === 'None')).join(' | ');
    if (!name) return hint;
    this.aliases.set(name, [`${name}: TypeAlias = (`, ...wrap(hint.split(' '), 1), ')']);
    return name;
  }

  #field({ name, doc, type }, owner, around) {
    const hint = this.hint(type, name, owner + capital(name));
    return [`    ${snake(name)}: ${around(hint)}`, ...(doc ? docstring(this.worded(doc), 1) : [])];
  }

  #dictionary(shape, unnamed) {
    if (this.#names.has(shape)) return this.#names.get(shape);
    const kind = shape.fields.find(({ name }) => name === 'kind')?.type.value;
    const own = RENAMED[shape.name] ?? shape.name ?? (kind ? capital(kind) + unnamed : unnamed);
    const isTaken = [...this.#names.values()].includes(own);
    const name = isTaken ? capital(shape.fields[0].name) + own : own;
    this.#names.set(shape, name);
    const fields = shape.fields
      .filter(isSent)
      .flatMap((field) => this.#field(field, name, (hint) => (field.optional ? `NotRequired[${hint}]` : hint)));
    const doc = shape.doc ? [...docstring(this.worded(shape.doc), 1), ''] : [];
    this.classes.set(name, [`class ${name}(TypedDict):`, ...doc, ...fields]);
    return name;
  }

  /** The name of a result's class. A tile's is a subclass of the whole's. */
  result(shape, unnamed) {
    const suffix = SUFFIXES[shape.name];
    const whole = suffix && shape.wraps;
    const parent = whole && this.result(whole);
    const name = parent ? parent + suffix : (RENAMED[shape.name] ?? shape.name ?? unnamed);
    if (name === 'Signal' || this.classes.has(name)) return name;
    const base = baseOf(shape);
    const own = shape.fields.filter(
      (field) => isSent(field) && !INHERITED[base].includes(field.name) && !(whole && has(whole, field.name)),
    );
    const isComplex = base === 'Result' && !whole && has(shape, 'imag');
    const values = [
      '    values: NDArray[np.complexfloating[Any, Any]]',
      '    """Complex, in the order of `dimensions`."""',
    ];
    const fields = own.flatMap((field) =>
      this.#field(field, name, (hint) => hint.replace(/^Sequence/, 'list') + (field.optional ? ' | None = None' : '')),
    );
    const doc = shape.doc ? [...docstring(this.worded(shape.doc), 1), ''] : [];
    const head = ['@dataclass(kw_only=True, eq=False, repr=False)', `class ${name}(${parent || base}):`];
    this.classes.set(name, [...head, ...doc, ...(isComplex ? values : []), ...fields]);
    return name;
  }
}
