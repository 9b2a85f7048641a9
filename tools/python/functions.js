// One Python function for each call. The fields of its options become keywords.
import { capital, docstring, snake, wrap } from './text.js';
import { isResult } from './types.js';

/** The names of parameters that the library destructures, or calls something else. */
const PARAMETER_NAMES = {
  describeEngine: ['engine'],
  antennaCounts: ['antennas'],
  powerDelayProfile: ['channel'],
  channelOfEstimate: ['estimate', 'options'],
  regionsOfRidge: ['ridge'],
  planSampling: ['channel', 'grid'],
  settleRun: ['channel', 'grid'],
  coneOfInfluence: ['cone'],
  checkScenario: ['scenario'],
};

const AXES = 'sample_rate, center_frequency';
const SIGNAL = 'An array with `sample_rate`, a `Signal`, an opened recording, or the path of one.';
const CHANNEL = 'A dict in SI units, with the keys of `wignerscope.Channel`, in snake case or camel case.';
/** The parameters that Python takes in forms of its own: their hints, how they are sent, and their docs. */
const FORMS = {
  signal: { hint: 'SignalLike', sent: `signal_of(signal, ${AXES})`, doc: SIGNAL },
  signals: {
    hint: 'SignalLike | list[Any]',
    sent: `signals_of(signal, ${AXES})`,
    doc: `${SIGNAL} An array is by default at the channel's rate. With antennas, a list of them or an array with a row for each.`,
  },
  chunks: {
    hint: 'Iterable[SignalLike]',
    sent: `chunks_of(chunks, ${AXES})`,
    doc: 'Arrays with `sample_rate`, or signals.',
  },
  data: {
    hint: 'Record | SignalLike | list[Any] | Iterator[Any]',
    sent: `data_of(data, ${AXES})`,
    doc: 'A result, a recording, an array with `sample_rate`, a list of signals, or an iterator of tiles.',
  },
  path: { hint: 'str | PathLike[str]', sent: 'path_of(path)', doc: 'The file.' },
  spectrum: { hint: 'Spectrum', doc: 'What `analyze` or `spectrum` returned.' },
  counted: { hint: 'MeasuredFading', doc: 'What `measure_fading` returned.' },
  estimate: { hint: 'MotionEstimate', doc: 'What `estimate_motion` returned.' },
  ridge: { hint: 'Ridge', doc: 'One of those that `trace_ridges` returned.' },
  scenario: {
    hint: 'Scenario | Mapping[str, Any]',
    doc: 'A dict with `version` 1, a `channel`, and any of the other parts.',
  },
  channel: {
    hint: 'Channel | Mapping[str, Any]',
    doc: `${CHANNEL} \`choose_sample_period\` suggests a \`sample_period\`.`,
  },
  draft: { hint: 'ChannelDraft | Mapping[str, Any]', doc: `${CHANNEL} It may lack \`sample_period\`.` },
};
const AXIS_KEYWORDS = [
  { name: 'sample_rate', hint: 'float', optional: true, doc: "In hertz, for an array. It outranks a signal's own." },
  { name: 'center_frequency', hint: 'float', optional: true, doc: 'The radio frequency that 0 Hz stands for.' },
];
const PROGRESS = 'True shows a bar once a call has taken a second. A function is called with the share that is done.';
const ENGINE_OPTIONS = ['backend', 'workers'];

const takesProgress = ({ fields = [] }) => fields.some(({ name }) => name === 'onProgress');

/** A dict that keeps its docs in the hint may also be a plain one, which a type checker would not take for it. */
const orMapping = (hint, { is, of = [] }) =>
  [is, ...of.map((part) => part.is)].includes('object') && is !== 'list' ? `${hint} | Mapping[str, Any]` : hint;

function formOf(name, { of, fields }) {
  if (name === 'signal' && of?.some(({ is }) => is === 'list')) return FORMS.signals;
  const needsPeriod = fields?.some((field) => field.name === 'samplePeriod' && !field.optional);
  return name === 'channel' && !needsPeriod ? FORMS.draft : FORMS[name];
}

class PythonFunction {
  positional = [];
  keywords = [];
  /** The statements before the call, and its arguments. */
  steps = [];
  sent = [];

  constructor(call, types, engineOptions) {
    Object.assign(this, { call, types, hasEngine: call.isMethod });
    for (const [at, given] of call.parameters.entries())
      this.#take({ ...given, name: PARAMETER_NAMES[call.name]?.[at] ?? given.name });
    if (this.hasEngine) this.#addKeywords(engineOptions.filter(({ name }) => ENGINE_OPTIONS.includes(name)));
  }

  #addKeywords(fields) {
    for (const { name, doc, optional, type } of fields) {
      if (!doc) throw new Error(`The option ${name} of ${this.call.name} needs a doc comment, for its docstring.`);
      const hint = name === 'reference' ? 'SignalLike' : this.types.hint(type, name, `${capital(name)}Option`);
      this.keywords.push({ name: snake(name), doc, optional, hint });
    }
  }

  #take({ name, doc, type, optional }) {
    const form = formOf(name, type);
    if (type.is === 'engine') {
      this.hasEngine = true;
      this.sent.push('ENGINE');
    } else if (['call', 'control'].includes(name)) {
      this.hasProgress = true;
      this.sent.push('CONTROL');
    } else if (['grid', 'options'].includes(name)) this.#takeOptions(name, type);
    else if (form) {
      this.positional.push({ name, optional, ...form });
      if (form.sent?.includes(AXES)) this.keywords.push(...AXIS_KEYWORDS);
      if (form.sent) this.steps.push(`    ${name}_sent = ${form.sent}`);
      this.sent.push(form.sent ? `${name}_sent` : name);
      this.isList ||= form === FORMS.signals;
    } else {
      const hint = orMapping(this.types.hint(type, name, capital(name)), type);
      this.positional.push({ name: snake(name), hint, optional, doc: doc || type.doc });
      this.sent.push(snake(name));
    }
  }

  #takeOptions(name, type) {
    const fields = type.fields.filter((field) => field.type.is !== 'local');
    this.#addKeywords(fields);
    const sentFor = (key) => (key === 'reference' ? 'reference_of(reference, signal_sent)' : key);
    const pairs = fields.map((field) => snake(field.name)).map((key) => `${key}=${sentFor(key)},`);
    this.hasProgress ||= takesProgress(type);
    this.steps.push(
      `    ${name} = dict(`,
      ...wrap([...(takesProgress(type) ? ['CONTROL,'] : []), ...pairs], 2),
      '    )',
    );
    this.sent.push(name);
  }

  /** The hint of what comes back, and the expression that makes it from `value`. */
  #returned(shape, value) {
    const { types, call } = this;
    if (shape.is === 'list' && isResult(shape.of[0])) {
      const { hint, made } = this.#returned(shape.of[0], 'each');
      return { hint: `list[${hint}]`, made: `[${made} for each in ${value}]` };
    }
    // Warnings have been given as Python's, so a result with one thing besides is that thing.
    const rest = shape.fields?.filter(({ name }) => !['warnings', 'imag'].includes(name));
    if (rest?.length === 0) return { hint: 'None' };
    if (rest?.length === 1 && rest[0].name === 'real')
      return { hint: 'NDArray[np.complex128]', made: `cast("NDArray[np.complex128]", ${value}["values"])` };
    if (rest?.length === 1) return this.#plain(rest[0].type, `${value}["${snake(rest[0].name)}"]`);
    if (isResult(shape)) {
      const hint = types.result(shape, capital(call.name));
      return { hint, made: this.isList ? `each_of(${hint}, ${value})` : `${hint}._of(${value})` };
    }
    return this.#plain(shape, value);
  }

  #plain(shape, value) {
    const { name } = this.call;
    const hint = this.types.hint(shape, name, `${capital(name)}Result`).replace(/^Sequence/, 'list');
    return hint === 'None' ? { hint } : { hint, made: `cast("${hint}", ${value})` };
  }

  #signature(returned, signalHint) {
    const declared = ({ name, hint, optional }) =>
      `    ${name}: ${name === 'signal' && signalHint ? signalHint : hint}${optional ? ' | None = None' : ''},`;
    const isIterator = this.call.returns.is === 'iterator';
    const keywords = [
      ...this.keywords.map(declared),
      ...(this.hasProgress ? [`    progress: Progress = ${isIterator ? 'False' : 'True'},`] : []),
    ];
    const parameters = [...this.positional.map(declared), ...(keywords.length > 0 ? ['    *,', ...keywords] : [])];
    return [`def ${snake(this.call.name)}(`, ...parameters, `) -> ${isIterator ? `Iterator[${returned}]` : returned}:`];
  }

  #docstring(worded) {
    if (!this.call.doc) throw new Error(`${this.call.name} needs a doc comment, for its docstring.`);
    const all = [
      ...this.positional,
      ...this.keywords,
      ...(this.hasProgress ? [{ name: 'progress', doc: PROGRESS }] : []),
    ];
    const entries = all.flatMap(({ name, doc }) => [`    ${name}`, ...(doc ? wrap(worded(doc).split(' '), 2) : [])]);
    if (entries.length === 0) return docstring(worded(this.call.doc), 1);
    return [
      ...wrap(`"""${worded(this.call.doc)}`.split(' '), 1),
      '',
      '    Parameters',
      '    ----------',
      ...entries,
      '    """',
    ];
  }

  source(worded) {
    const { call } = this;
    const isIterator = call.returns.is === 'iterator';
    const { hint, made } = this.#returned(
      isIterator ? call.returns.of[0] : call.returns,
      isIterator ? 'item' : 'result',
    );
    const more = [
      this.hasEngine && 'engine=dict(backend=backend, workers=workers)',
      this.hasProgress && 'progress=progress',
    ];
    const args = [`"${call.name}"`, ...this.sent, ...more.filter(Boolean)].map((arg) => `${arg},`);
    const invoked = [`    ${made ? 'result = ' : ''}${isIterator ? 'iterate' : 'call'}(`, ...wrap(args, 2), '    )'];
    const ending = made ? [`    return ${isIterator ? `(${made} for item in result)` : made}`] : [];
    const overloads = [
      ['list[Any]', `list[${hint}]`],
      ['SignalLike', hint],
    ].flatMap(([signal, returned]) => [
      '@overload',
      ...this.#signature(returned, signal).map((line) => line.replace(/:$/, ': ...')),
    ]);
    return [
      ...(this.isList ? overloads : []),
      '@either_case',
      ...this.#signature(this.isList ? `${hint} | list[${hint}]` : hint),
      ...this.#docstring(worded),
      ...this.steps,
      ...invoked,
      ...ending,
    ];
  }
}

/** @returns {string[]} Its lines. */
export const functionFor = (call, types, engineOptions) =>
  new PythonFunction(call, types, engineOptions).source(types.worded);
