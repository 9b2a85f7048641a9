import type { Report } from '../messages.js';
import type { Line } from '../text/lines.js';
import {
  figureIn,
  filledColumns,
  Heading,
  type Instrument,
  requireTime,
  type Sheet,
  type Trace,
} from './instrument.js';

/** TDS, TBS1000 and DPO7000: three columns of settings stand beside the time and the samples, and so again for each channel. */
function besideSettings(heading: Heading): Sheet | undefined {
  const { cells, line } = heading.signed;
  const intervals = heading.row(/^Sample Interval$/i)?.cells ?? [];
  const offsets = heading.row(/^Horizontal Offset$/i)?.cells ?? [];
  const traces = cells.flatMap((cell, at): Trace[] => {
    if (!/^Record Length$/i.test(cell) || cells[at + 2]?.match(/\d/) || !cells[at + 4]) return [];
    const trace = { column: at + 4, complex: false, period: figureIn(intervals[at + 1]) || undefined };
    // The column of times may be saved empty.
    if (cells[at + 3] === '') return [{ ...trace, startTime: figureIn(offsets[at + 1]) }];
    return figureIn(cells[at + 3]) === undefined ? [] : [{ ...trace, timeColumn: at + 3 }];
  });
  const names = cells.map(() => '');
  return traces.length > 0 ? { delimiter: heading.delimiter, firstLine: line, names, traces } : undefined;
}

/** MSO, MDO, DPO2000 to 4000 and TBS2000: settings above `TIME,CH1,CH2`, where a channel may have a TIME of its own. */
function belowSettings(heading: Heading): Sheet | undefined {
  const header = heading.rows.findLast(({ cells }) => /^time$/i.test(cells[0] ?? '') && /^\p{L}/u.test(cells[1] ?? ''));
  if (!header || !heading.row(/^(?:Model|Waveform Type)$/i)) return undefined;
  const names = header.cells;
  const intervals = heading.row(/^Sample Interval$/i)?.cells ?? [];
  const traces = filledColumns(header).flatMap((column): Trace[] => {
    const timeColumn = names.findLastIndex((name, at) => at <= column && /^time$/i.test(name));
    const period = figureIn(intervals[column]) ?? figureIn(intervals[timeColumn + 1]);
    return timeColumn === column ? [] : [{ column, complex: false, timeColumn, period: period || undefined }];
  });
  // Spectrum View saves its baseband as one channel, and only these settings tell.
  const tuning = heading.row(/^IQ_centerFrequency$/i);
  const iq = tuning && { alternates: true, centerFrequency: figureIn(tuning.cells[1]) };
  return { delimiter: heading.delimiter, firstLine: header.line + 1, names, traces, ...iq };
}

/** Such a file may still be read as a plain table, and its rows would then pass for a real signal at twice the rate. */
function warnOfUnpairedRows(head: Line[], report: Report): void {
  if (!head.some(({ text }) => /\bIQ_centerFrequency\b/i.test(text.slice(0, 1000)))) return;
  report.warn(
    'IQ_centerFrequency in the heading says that the rows are I and Q by turns, but they were not paired, since the layout is not the one that a Tektronix saves',
    'keep the whole heading, with its names and TIME in the first column',
  );
}

export const tektronix: Instrument = {
  name: 'Tektronix',
  describe(head: Line[], report: Report): Sheet | undefined {
    const heading = Heading.find(head, /^Record Length *[\t;,|]/i);
    requireTime(heading?.setting(/^Horizontal Units$/i), report);
    const sheet = heading && (besideSettings(heading) ?? belowSettings(heading));
    if (!sheet?.alternates) warnOfUnpairedRows(head, report);
    return sheet;
  },
};
