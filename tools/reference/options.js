// What the catalog describes: each kind with its parameters, and the delay profiles.
import { flagOf } from '../../src/cli/flags/flag.ts';
import { TRANSMITTER } from '../../src/cli/flags/tables.ts';
import { DEGREE } from '../../src/core/math.ts';
import { catalog } from '../../src/engine/catalog.ts';
import { code, list, wrapped } from './markdown.js';

const LISTS = {
  Distributions: catalog.distributions,
  'Scattering models': catalog.scatterings,
  Transmitters: catalog.transmitters,
  Windows: catalog.windows,
};
const UNITS = { angle: 'rad', length: 'm', time: 's', samples: 'samples' };

function numeral(value) {
  if (value === 180 * DEGREE) return 'π';
  if (value === 90 * DEGREE) return 'π/2';
  const isFar = value !== 0 && Math.abs(Math.log10(Math.abs(value))) >= 6;
  return isFar ? value.toExponential().replace('+', '') : String(value);
}

function rangeOf([min, max]) {
  return min === -max ? `±${numeral(max)}` : `${numeral(min)} to ${numeral(max)}`;
}

/** The first default, and then those kinds whose own differs. */
function defaultOf(name, takers) {
  const shown = ({ parameters }) => {
    const value = parameters[name].default;
    return typeof value === 'number' ? numeral(value) : value && code(value);
  };
  const first = shown(takers[0]);
  if (first === undefined) return undefined;
  return takers.every((each) => shown(each) === first)
    ? `default ${first}`
    : `default ${first} for ${code(takers[0].kind)}, otherwise automatic`;
}

function parameterLine(name, takers) {
  const parameter = takers[0].parameters[name];
  const { hint, type, range, list: isList } = parameter;
  const [renamed] = Object.entries(TRANSMITTER).find(([, flag]) => flag.alias === name) ?? [];
  const allowed = [isList && 'list,', range && rangeOf(range), UNITS[type]].filter(Boolean).join(' ');
  const facts = [allowed, defaultOf(name, takers)].filter(Boolean).join('; ');
  return `${code(name)}${renamed ? `, ${code(flagOf(renamed))}` : ''} (${facts}): ${hint}`;
}

function kindsSection([heading, kinds]) {
  const namesOf = ({ parameters }) => Object.keys(parameters);
  const call = (each) => code(namesOf(each).length > 0 ? `${each.kind}(${namesOf(each).join(', ')})` : each.kind);
  const takersOf = (name) => kinds.filter(({ parameters }) => name in parameters);
  const lines = [...new Set(kinds.flatMap(namesOf))].map((name) => parameterLine(name, takersOf(name)));
  return [`### ${heading}`, wrapped(`${kinds.map(call).join(', ')}.`), list(lines)];
}

function profilesSection() {
  const familyOf = ({ normalised, dopplerSpread }) =>
    normalised ? 'Normalised, and scaled by `delaySpread`' : dopplerSpread ? 'Ionospheric (HF)' : 'Fixed delays';
  const profiles = Object.entries(catalog.delayProfiles);
  const namesIn = (family) => profiles.filter(([, each]) => familyOf(each) === family).map(([name]) => code(name));
  const families = [...new Set(profiles.map(([, each]) => familyOf(each)))];
  return ['### Delay profiles', list(families.map((family) => `${family}: ${namesIn(family).join(', ')}`))];
}

export function optionsSection() {
  const preface =
    "A kind's parameters are required unless they have a default. In the library, write " +
    "`{ kind: 'sector', halfWidth: 0.5 }`. In the command, write `--scattering sector --half-width 0.5`.";
  return ['## Options', wrapped(preface), ...Object.entries(LISTS).flatMap(kindsSection), ...profilesSection()];
}
