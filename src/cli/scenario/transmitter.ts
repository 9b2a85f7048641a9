import { TRANSMITTERS } from '../../channel/transmitters/index.js';
import type { MovingEnd } from '../../channel/transmitters/transmitter.js';
import type { Description } from '../../core/description.js';
import { InputError } from '../../core/errors.js';
import type { Transmitter } from '../../index.js';
import type { Values } from '../flags/described.js';
import { FLAGS, given, namesIn, refuse, type ValuesOf } from '../flags/flag.js';
import { TRANSMITTER, TRANSMITTER_MOTION } from '../flags/tables.js';

const flagFor = (parameter: string): string => (parameter === 'spacing' ? 'mastSpacing' : parameter);

const flagsOf = ({ parameters, moves }: (typeof TRANSMITTERS)[number]): string[] => [
  ...Object.keys(parameters).map(flagFor),
  ...(moves ? namesIn(TRANSMITTER_MOTION) : []),
];

/** Its scenario's motion and scattering, with the flags laid over them. */
function movingEndOf(flags: ValuesOf<typeof TRANSMITTER_MOTION>, base: MovingEnd): MovingEnd {
  const { transmitterSpeed: speed, transmitterAcceleration: acceleration, transmitterHeading: heading } = flags;
  const typed = given({ speed, acceleration, heading }, ['speed', 'acceleration', 'heading']);
  const { motion = { speed: 0 }, ...rest } = given(base, ['motion', 'scattering']);
  if ('times' in motion)
    refuse(
      flags,
      namesIn(TRANSMITTER_MOTION),
      "cannot be used when the scenario gives the transmitter's speed over time",
    );
  return { ...rest, motion: { ...motion, ...typed } };
}

/** The kind may be left out. It is then the scenario's if the flags suit that, or else the first that they do. */
export function transmitterOf(
  flags: ValuesOf<typeof TRANSMITTER> & Values,
  base?: Transmitter,
): Transmitter | undefined {
  const typed = namesIn(TRANSMITTER).filter((name) => flags[name] !== undefined && name !== 'transmitter');
  const suited = TRANSMITTERS.filter((model) => typed.every((name) => flagsOf(model).includes(name)));
  const implied =
    suited.find(({ kind }) => kind === base?.kind) ??
    [...suited, ...TRANSMITTERS].find((model) => typed.some((name) => flagsOf(model).includes(name)));
  const kind = flags.transmitter ?? implied?.kind ?? 'none';
  const model = TRANSMITTERS.find((candidate) => candidate.kind === kind);
  const foreign = typed.filter((name) => !model || !flagsOf(model).includes(name));
  refuse(flags, foreign, `does not apply when the transmitter is ${kind}`);
  if (!model) return undefined;
  const { parameters }: Description = model;
  const values: Values = given((base ?? {}) as Values, Object.keys(parameters));
  for (const [name, parameter] of Object.entries(parameters)) {
    if (flags[flagFor(name)] !== undefined) values[name] = flags[flagFor(name)];
    if ((values[name] ?? parameter.default) === undefined && !model.moves)
      throw new InputError(`--transmitter ${kind} needs ${FLAGS.name(flagFor(name))}.`, name);
  }
  return { kind, ...values, ...(model.moves && movingEndOf(flags, (base ?? {}) as MovingEnd)) } as Transmitter;
}
