// The taps' gains at the rows of a grid, and the frequency response that they add up to.

import type { Runner } from '../../backends/backend.js';
import type { FadingJob } from '../../backends/jobs.js';
import type { PlacedTask } from '../../backends/work.js';
import { topRate } from '../../channel/path.js';
import { defaults } from '../../core/defaults.js';
import { split, TURN } from '../../core/math.js';
import type { FloatArray, FrequencyResponse, TapGains } from '../../core/results.js';
import type { ResponseOptions, TapOptions } from '../options.js';
import type { Plan } from '../plan.js';
import { FadingGenerator } from './generator.js';
import type { ChannelGrid } from './grid.js';
import { blockAt, LONGEST_BLOCK } from './rays.js';

/** Writes one row of the result, from the taps' gains at its time. */
type WriteRow = (gains: [real: number, imag: number][], real: FloatArray, imag: FloatArray) => void;

function planTaps<Result>(
  grid: ChannelGrid<TapOptions>,
  width: number,
  writeRow: WriteRow,
  axes: Partial<Result>,
): Plan<FadingJob, Result> {
  const { path, options, hop } = grid;
  const generator = new FadingGenerator(path, options, 'apart');
  const raysAt = generator.draw(options.realization ?? 0, 1);
  const cost = generator.cells(hop * topRate(path, grid.start, grid.end));
  const { delays } = path.taps;
  const cellsPerSample = cost.each + (width * delays.length) / 8;
  // Rows far apart would each have a block, and so a task, of their own.
  const longest = LONGEST_BLOCK * 2 ** Math.min(20, Math.floor(Math.log2(hop)));

  const run =
    (runner: Runner<FadingJob>): Runner<FadingJob>['run'] =>
    async (job, task, planes) => {
      const { rows } = task;
      const [real, imag] = planes.map(
        (plane) => new (plane.constructor as Float32ArrayConstructor)(rows * delays.length),
      );
      await runner.run(job, task, [real, imag]);
      for (let row = 0; row < rows; row++) {
        const [outReal, outImag] = planes.map((plane) => plane.subarray(row * width, (row + 1) * width));
        writeRow(
          delays.map((_, tap) => [real[tap * rows + row], imag[tap * rows + row]]),
          outReal,
          outImag,
        );
      }
    };

  return {
    ...grid.extent,
    width,
    planes: ['real', 'imag'],
    job: { kind: 'fading', ...generator.source, maxLag: 0, cellsPerSample: cellsPerSample / delays.length },
    cells: grid.rows * cellsPerSample + cost.first,
    warnings: [...grid.rowWarnings(), ...generator.warnings],
    *tasks(from, length, taskCells): Generator<PlacedTask<FadingJob>> {
      for (let at = from; at < from + length; ) {
        const { start } = grid.task(at, 1);
        const { origin: begin, end } = blockAt(path, start, longest);
        // A long block's end nearer to t = 0 has the less round-off in its time.
        const origin = hop > 1 && begin < 0 ? end : begin;
        const inBlock = Math.min(Math.ceil((end - start) / hop), from + length - at);
        const rays = raysAt(origin);
        for (const [first, count] of split(at, inBlock, taskCells / cellsPerSample))
          yield { task: { ...grid.task(first, count), rays }, first, count };
        at += inBlock;
      }
    },
    adapt: (runner) => ({ ...runner, run: run(runner) }),
    axes: (first, count) => ({ ...axes, times: grid.times(first, count), shape: [count, width] }),
  };
}

export function planTapGains(grid: ChannelGrid<TapOptions>): Plan<FadingJob, TapGains> {
  const delays = Float64Array.from(grid.path.taps.delays);
  const writeRow: WriteRow = (gains, real, imag) => {
    for (const [tap, gain] of gains.entries()) [real[tap], imag[tap]] = gain;
  };
  return planTaps<TapGains>(grid, delays.length, writeRow, {
    quantity: 'tapGains',
    delays,
    dimensions: ['time', 'tap'],
  });
}

export function planResponse(grid: ChannelGrid<ResponseOptions>): Plan<FadingJob, FrequencyResponse> {
  const { subcarriers = defaults.subcarriers, spacing = defaults.spacing } = grid.options;
  const frequencies = new Float64Array(subcarriers).map((_, j) => (j - (subcarriers >> 1)) * spacing);
  const phasors = grid.path.taps.delays.map((delay) =>
    [Math.cos, Math.sin].map((part) => frequencies.map((frequency) => part(-TURN * ((frequency * delay) % 1)))),
  );
  const [sumReal, sumImag] = [frequencies.slice(), frequencies.slice()];
  const writeRow: WriteRow = (gains, real, imag) => {
    sumReal.fill(0);
    sumImag.fill(0);
    for (const [tap, [x, y]] of gains.entries()) {
      const [cos, sin] = phasors[tap];
      for (let j = 0; j < subcarriers; j++) {
        sumReal[j] += x * cos[j] - y * sin[j];
        sumImag[j] += x * sin[j] + y * cos[j];
      }
    }
    real.set(sumReal);
    imag.set(sumImag);
  };
  return planTaps<FrequencyResponse>(grid, subcarriers, writeRow, {
    quantity: 'response',
    frequencies,
    dimensions: ['time', 'subcarrier'],
  });
}
