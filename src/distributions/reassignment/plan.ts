// Reassignment (Auger and Flandrin, IEEE Trans. Signal Processing 43(5), 1995), by three transforms of each frame: under
// the window, under the time-weighted window and under the derivative window.

import type { ReassignmentJob } from '../../backends/jobs.js';
import { LONGEST_TIME_SHIFT, REASSIGNMENT_COST } from '../../backends/reassignment.js';
import { TURN } from '../../core/math.js';
import { refuse } from '../../core/schema.js';
import { formulaOf } from '../../dsp/windows.js';
import type { Analysis, AnalysisRequest, WindowTraits } from '../distribution.js';
import { frameSetting, gainOf, spreadOver } from '../stft/frames.js';
import { analysisOf, recordRowsOf, weightsOf } from '../windowed/setting.js';
import { reassignmentTasks } from './tasks.js';

export function settleReassignment(request: AnalysisRequest, traits: WindowTraits): Analysis {
  const setting = frameSetting(request, traits);
  const { transform, span, hop, decimation } = setting;
  const { window = 'hann' } = request.options;
  const slope =
    formulaOf(window).slope ??
    refuse('grid.window', window, 'one that has a derivative, such as "hann", for the reassigned spectrogram');
  // A tone's power stays at its instant, so an instant that only touches the row would give it to the next.
  const frames = spreadOver([Math.ceil(span[0]), Math.ceil(span[1])], setting);
  const [gain, half] = [gainOf(setting, frames), setting.maxLag + 1];
  const scaled = (weightAt: (weight: number, k: number) => number): Float64Array =>
    weightsOf(setting, transform.weights.map(weightAt), gain);
  const job: ReassignmentJob = {
    kind: 'reassignment',
    ...recordRowsOf(setting, gain),
    timeWeighted: scaled((weight, k) => (weight * k) / half),
    derivative: scaled((_, k) => (slope(k / half) * transform.size) / (TURN * half)),
    shift: window === 'hann' && transform.size % (2 * half) === 0 ? transform.size / (2 * half) : 0,
  };
  return analysisOf(setting, {
    rowCells: frames.instants * REASSIGNMENT_COST * setting.transformCells,
    beyond: decimation * (LONGEST_TIME_SHIFT * half + 1) + hop,
    work: (front, rows) => ({ job, tasks: reassignmentTasks({ ...setting, rows }, frames, front, request.can) }),
  });
}
