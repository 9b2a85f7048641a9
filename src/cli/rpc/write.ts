// The writers of files, by path. A file appears whole or not at all.
import { extname, resolve } from 'node:path';
import { type Control, Progress } from '../../core/progress.js';
import type { GridResult } from '../../core/quantities.js';
import type { Signal } from '../../core/results.js';
import { refuse } from '../../core/schema.js';
import { encodeGrid, type Recording, type SignalWriteOptions } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import { chain } from '../../formats/stream.js';
import { checkScenario, type Scenario } from '../../index.js';
import { columnsOf } from '../../plot/columns.js';
import { checkDestination, checkRoom } from '../output/destination.js';
import { lossWarnings } from '../output/lost-metadata.js';
import { REPORT_ENCODERS, REPORT_EXTENSIONS, valuesByKey } from '../output/report.js';
import { following, writeAs } from '../output/signal.js';
import type { Target } from '../output/target.js';
import { writeFiles } from '../output/write-files.js';
import { isGrid } from './layout.js';

/** What to write beside a signal's samples, and as which type. */
type Options = Pick<SignalWriteOptions, 'datatype' | 'description'> & {
  /** For SigMF: the scenario that made the signal, which the workbench can then open. */
  scenario?: Scenario;
};

const roomFor = (target: Target) => (bytes: number) => checkRoom(target, bytes, 'The data is large');

async function writeSignal(
  target: Target,
  first: Signal | Signal[] | Recording,
  all: AsyncIterable<unknown>,
  options: Options,
  control: Control,
): Promise<string[]> {
  const about: Partial<Recording> = [first].flat()[0];
  const warnings = lossWarnings(about, target);
  const signal = 'read' in first ? following(first, new Progress(control)) : (all as AsyncIterable<Signal>);
  await writeAs(target.name, target, signal, {
    ...options,
    scenario: options.scenario && checkScenario(options.scenario),
    annotations: about.annotations,
    sigmf: about.sigmf,
    onWarning: (warning) => warnings.push(warning),
    onSize: roomFor(target),
  });
  return warnings;
}

function tableChunks({ extension, name }: Target, data: object): ReturnType<(typeof REPORT_ENCODERS)[string]> {
  const columns = columnsOf(data);
  const allowed = columns.length > 0 ? REPORT_EXTENSIONS : ['json'];
  if (!allowed.includes(extension))
    refuse('path', name, `a name that ends in ${listOf(allowed.map((end) => `.${end}`))}`);
  return REPORT_ENCODERS[extension]({
    data: { ...data, ...valuesByKey(columns) },
    columns,
  });
}

export const WRITERS = {
  /**
   * Writes a file in the format that its extension names. A signal or a recording goes to SigMF, WAV, raw I/Q, `.npy`,
   * `.mat` or CSV, and a list of signals to one file with a track for each. Any other result goes to `.npz`, `.mat` or
   * CSV. An iterator of tiles is written as it runs, so the file may be larger than memory.
   */
  async write(
    path: string,
    data: object,
    options: Options = {},
    control: Control = {},
  ): Promise<{ warnings: string[] }> {
    const target = { ...checkDestination(resolve(path)), extension: extname(path).slice(1).toLowerCase() };
    const items = chain(Symbol.asyncIterator in data ? (data as AsyncIterable<object>) : [data]);
    const { value: first } = await items.next();
    if (!first) refuse('data', first, 'at least one tile');
    const all = chain([first], items);
    if ('sampleRate' in ([first].flat()[0] ?? {}))
      return { warnings: await writeSignal(target, first, all, options, control) };
    for (const [name, value] of Object.entries(options)) refuse(name, value, 'left out, since it is only for a signal');
    if ('real' in first && !isGrid(first)) refuse('sampleRate', undefined, 'given in hertz');
    const chunks = isGrid(first)
      ? encodeGrid(target.extension, all as AsyncIterable<GridResult>, { onSize: roomFor(target) })
      : tableChunks(target, first);
    await writeFiles([{ destination: target, chunks }]);
    return { warnings: [] };
  },

  /** Writes a scenario file, which the workbench and the command open. */
  async writeScenario(path: string, scenario: Scenario): Promise<void> {
    const text = `${JSON.stringify(checkScenario(scenario), undefined, 2)}\n`;
    await writeFiles([{ destination: checkDestination(resolve(path)), chunks: [text] }]);
  },
};
