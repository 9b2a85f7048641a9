import { parseDatatype, type SampleType } from '../binary/sample-type.js';
import { readWith, type SignalJob, sampleData, warnOfJoinedRuns, warnOfLostRate } from '../signal-job.js';
import type { Encoded } from '../stream.js';
import { axesFromName, datatypeFromName } from './names.js';

export function writeRaw(job: SignalJob): Encoded {
  const data = sampleData(job, parseDatatype(datatypeFromName(job.report.name)) as SampleType);
  const named = axesFromName(job.report.name).sampleRate;
  if (named !== job.sampleRate) {
    if (named !== undefined) job.report.warn(`the name says ${named} Hz, but the rate is ${job.sampleRate} Hz`);
    warnOfLostRate(job);
  }
  if (job.tracks && job.tracks > 1)
    job.report.warn(`the ${job.tracks} tracks take turns, sample by sample`, readWith('tracks', job.tracks));
  warnOfJoinedRuns(job);
  return data;
}
