// Writes the Python package's functions, types and names from the TypeScript: npm run python
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describeCalls } from './describe.js';
import { functionFor } from './functions.js';
import { inPython, snake, wrap } from './text.js';
import { Types } from './types.js';

const FOLDER = 'python/src/wignerscope';
const NOTICE = 'Generated from the TypeScript by `npm run python`. Do not edit.';

const API_IMPORTS = `from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._calls import CONTROL, ENGINE, Progress, call, iterate
from ._convert import either_case, path_of
from ._results import Record, each_of
from ._signals import SignalLike, chunks_of, data_of, reference_of, signal_of, signals_of`;

const TYPES_IMPORTS = `from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._results import Opened, Record, Result, Signal`;

/** Every field that these shapes reach. */
function namesIn(shapes) {
  const reached = new Set(shapes);
  for (const { of = [], fields = [] } of reached)
    for (const shape of [...of, ...fields.map(({ type }) => type)]) reached.add(shape);
  return [...reached].flatMap(({ fields = [] }) => fields.map(({ name }) => name));
}

const exported = (names) => [
  '__all__ = [',
  ...wrap(
    names.map((name) => `"${name}",`),
    1,
  ),
  ']',
];
const moduleOf = (imports, names, parts) =>
  `"""${NOTICE}"""\n\nfrom __future__ import annotations\n\n${imports}\n\n${[exported(names), ...parts].map((lines) => lines.join('\n')).join('\n\n\n')}\n`;

/** @returns {Map<string, string>} The text of each file, by its path. */
export function generate({ calls, engineOptions, internal } = describeCalls()) {
  const shapes = calls.flatMap(({ parameters, returns }) => [returns, ...parameters.map(({ type }) => type)]);
  const ownNames = calls.flatMap(({ name, parameters }) => [name, ...parameters.map((each) => each.name)]);
  const names = new Set(
    [...ownNames, ...namesIn([...shapes, ...internal])].filter((name) => snake(name) !== name).sort(),
  );
  const types = new Types((doc) => inPython(doc, names));
  for (const shape of shapes) if (['Channel', 'ChannelDraft'].includes(shape.name)) types.hint(shape);
  const functions = calls.map((call) => functionFor(call, types, engineOptions));

  const defined = [...types.classes.keys(), ...types.aliases.keys(), 'Numbers'].sort();
  const code = functions
    .flat()
    .join('\n')
    .replace(/"""[\s\S]*?"""/g, '');
  const used = defined.filter((name) => new RegExp(`\\b${name}\\b`).test(code));
  const imports = `${API_IMPORTS}\nfrom ._types import (\n${used.map((name) => `    ${name},\n`).join('')})`;
  const numbers = ['Numbers: TypeAlias = Sequence[float] | NDArray[Any]'];
  const pairs = [...names].map((name) => `    "${name}": "${snake(name)}",\n`).join('');
  return new Map([
    [`${FOLDER}/_api.py`, moduleOf(imports, calls.map(({ name }) => snake(name)).sort(), functions)],
    [
      `${FOLDER}/_types.py`,
      moduleOf(TYPES_IMPORTS, defined, [...types.classes.values(), numbers, ...types.aliases.values()]),
    ],
    [`${FOLDER}/_names.py`, `"""${NOTICE}"""\n\nSNAKE_CASE = {\n${pairs}}\n`],
  ]);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href)
  for (const [path, text] of generate()) writeFileSync(path, text);
