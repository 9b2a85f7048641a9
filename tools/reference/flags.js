// Every flag of the command once, with the commands that accept it.
import { flagOf } from '../../src/cli/flags/flag.ts';
import { PROFILE_NAMES } from '../../src/cli/flags/tables.ts';
import { loadCommands } from '../../src/cli/program.ts';
import { listOf } from '../../src/formats/messages.ts';
import { code, list, wrapped } from './markdown.js';

/** Each is the commands that have a heading in their help. */
const FAMILIES = { 'model commands': 'Channel', 'recording commands': 'Recording' };

/** Node 20 lacks Map.groupBy. */
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

function lineOf(option, { help, placeholder = '', alias, negatable }) {
  // A value's form is shown only where it has several parts.
  const form = placeholder.includes(',') ? ` ${placeholder.toUpperCase()}` : '';
  const name = code(flagOf(negatable ? `no-${option}` : option) + form);
  const text = help
    .replace(PROFILE_NAMES.join(', '), 'a [delay profile](#delay-profiles)')
    .replace(/--[a-z-]+(?: db)?|(?<= )-(?= )|\{.*\}/g, code);
  return `${name}${alias ? `, ${code(`--${alias}`)}` : ''}: ${text}`;
}

/** A flag that several commands share goes under the heading that most of them give it, and any other under its command. */
function flagsOf(commands) {
  const uses = commands.flatMap(({ name, groups }) =>
    Object.entries(groups).flatMap(([heading, table]) =>
      Object.entries(table)
        .filter(([, flag]) => !flag.parameter)
        .map(([option, flag]) => ({ name, heading: heading.replace(/ \(.*/, ''), line: lineOf(option, flag) })),
    ),
  );
  const flags = groupBy(uses, ({ line }) => line).map((same) => {
    const [[use]] = groupBy(same, ({ heading }) => heading)
      .sort((a, b) => a.length - b.length)
      .reverse();
    const takers = same.map(({ name }) => name);
    return { ...use, takers, place: uses.indexOf(use), heading: takers.length > 1 ? use.heading : code(use.name) };
  });
  return flags.sort((a, b) => a.place - b.place);
}

/** As "model commands (except `verify`)", where that is shorter than the names. */
function inWords(takers, families) {
  const words = [];
  let rest = takers;
  for (const [family, members] of families) {
    const missing = members.filter((name) => !takers.includes(name));
    if (missing.length > members.length / 3) continue;
    words.push(missing.length > 0 ? `${family} (except ${missing.map(code).join(', ')})` : family);
    rest = rest.filter((name) => !members.includes(name));
  }
  return [...words, ...rest.map(code)].join(', ');
}

export async function flagsSection() {
  const commands = await loadCommands();
  const families = Object.entries(FAMILIES).map(([family, heading]) => [
    family,
    commands.filter(({ groups }) => heading in groups).map(({ name }) => name),
  ]);
  const isOwn = ([{ takers }]) => takers.length === 1;
  const sections = groupBy(flagsOf(commands), ({ heading }) => heading).sort((a, b) => isOwn(a) - isOwn(b));
  const preface = [
    'Values accept [units](command.md#values).',
    ...families.map(([family, members]) => `The ${family} are ${listOf(members.map(code), 'and')}.`),
    'The parameters under [Options](#options) are flags too.',
  ];
  return [
    '## Flags',
    wrapped(preface.join(' ')),
    ...sections.flatMap((section) => [
      `### ${section[0].heading}`,
      ...groupBy(section, ({ takers }) => takers.join()).flatMap((flags) => [
        ...(isOwn(flags) ? [] : [wrapped(`For ${inWords(flags[0].takers, families)}:`)]),
        list(flags.map(({ line }) => line)),
      ]),
    ]),
  ];
}
