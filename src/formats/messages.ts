import { InputError } from '../core/errors.js';
import { grouped } from '../core/schema.js';
import { advise, option, type Phrase, say, type Vocabulary, word } from '../core/wording.js';

/** A file can be read in a few ways, and the option `field` must say which. */
export class ChoiceError extends InputError {
  constructor(
    problem: Phrase,
    field: string,
    readonly choices: string[],
    details?: Pick<InputError, 'value' | 'allowed' | 'remedy'>,
  ) {
    super(problem, field, details);
  }
}

export interface ReportOptions {
  /** The caller's own names for the options that warnings speak of. */
  vocabulary?: Vocabulary;
}

const LONGEST_QUOTE = 60;

/** Keeps a message on one line, and a file's escape codes and changes of direction out of the terminal. */
function printable(phrase: Phrase): Phrase {
  if (Array.isArray(phrase)) return phrase.map(printable);
  return typeof phrase === 'string'
    ? phrase.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu, '\uFFFD')
    : phrase;
}

export function quote(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  if (typeof value !== 'string') return String(value);
  return `"${printable(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value)}"`;
}

/** The usual remedy, as in "give timeUnit if it is not". */
export const give = (name: string, rest = ''): Phrase => say`give ${option(name)}${rest && ` ${rest}`}`;

export function listOf(items: readonly string[], conjunction = 'or', most = 12): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${conjunction} ${items.length - most} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The value of an option that takes one of a few words. */
export function checkChoice<Choice extends string>(
  field: string,
  value: unknown,
  choices: Choice[],
): Choice | undefined {
  const choice = choices.find((word) => word.toLowerCase() === String(value).toLowerCase());
  if (choice || value === undefined) return choice;
  const allowed = listOf(choices);
  const problem = `${field} is ${quote(value)}, but must be ${allowed}`;
  throw new ChoiceError(problem, field, choices, { value, allowed });
}

/** Words the errors and gathers the warnings about one file. */
export class Report {
  readonly warnings: string[] = [];

  constructor(
    readonly name: string,
    private readonly options: ReportOptions & { onWarning?: (message: string) => void } = {},
  ) {}

  /** For a file that belongs to this one. Its warnings join these. */
  about(name: string): Report {
    return new Report(name, { ...this.options, onWarning: (warning) => this.warnings.push(warning) });
  }

  error(problem: Phrase, field?: string, remedy?: Phrase): InputError {
    return new InputError(printable([this.name, ': ', problem]), field, { remedy });
  }

  /** The error for an option whose value this file rules out. */
  refusal(field: string, value: unknown, allowed: string): InputError {
    const problem = say`${this.name}: ${option(field)} is ${quote(value)}, but must be ${allowed}`;
    return new InputError(printable(problem), field, { value, allowed });
  }

  /** The error for an ambiguity that the option `field` settles. */
  ask(problem: Phrase, field: string, choices: string[]): ChoiceError {
    const remedy = give(field, listOf(choices.map(asTyped)));
    return new ChoiceError(printable([this.name, ': ', problem]), field, choices, { remedy });
  }

  warn(problem: Phrase, remedy?: Phrase): void {
    const { vocabulary, onWarning } = this.options;
    const message = word(printable([this.name, ': ', advise(problem, remedy, vocabulary)]), vocabulary);
    if (this.warnings.includes(message)) return;
    this.warnings.push(message);
    onWarning?.(message);
  }
}

function asTyped(choice: string): string {
  return /^[\w/.-]{1,60}$/.test(choice) ? choice : quote(choice);
}
