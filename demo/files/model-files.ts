import { InputError, type SpeedProfile } from 'wignerscope';
import {
  blobSource,
  type ProfileOptions,
  readAngularTable,
  readProfile,
  readTaps,
  readWhole,
} from 'wignerscope/formats';
import { WHOLE_MODEL } from '../modes/model.js';
import type { Status } from '../shell/status.js';
import { modeEdits } from '../shell/toolbar.js';
import type { Edits, Store } from '../state/store.js';
import { isRecorded } from '../state/view-settings.js';
import { count, seconds } from '../text.js';
import { readAsking } from './ask.js';

const PROFILE_ROWS = 1001;
/** The many ridges of a long drive hide one another on a surface. */
const MAX_POINTS_IN_3D = 50;

/** A table of speeds has no turns to keep, which is no reason to refuse it. */
function readTrack(name: string, bytes: Uint8Array, answers: ProfileOptions, route: boolean) {
  try {
    return readProfile(name, bytes, { ...answers, route });
  } catch (error) {
    if (!(error instanceof InputError && error.field === 'route')) throw error;
    const { motion, warnings } = readProfile(name, bytes, answers);
    return { motion, warnings: [...warnings, 'It has no positions, so it is a speed profile and not a route.'] };
  }
}

/** Opens the files that set a part of the channel. Each `open` gives what it has told the user. */
export class ModelFiles {
  /** The last profile that was opened, to be read again with or without its turns. */
  private track?: { times: number[]; read(asRoute: boolean): ReturnType<typeof readProfile> };

  constructor(
    private readonly store: Store,
    private readonly status: Status,
  ) {}

  /** Whether the motion is still that of the last file that was opened for it. */
  get hasTrack(): boolean {
    return this.track !== undefined && String(this.store.get('channel.motion.times')) === String(this.track.times);
  }

  /** Holds for the tracks to come, and for the open one. */
  readAsRoute(on: boolean): void {
    const { store, track } = this;
    const setting = { 'view.gpsRoute': on || undefined };
    if (!track || !this.hasTrack) {
      store.edit(setting);
      const next = `The next GPS track that you open will be read as a ${on ? 'route' : 'speed profile'}.`;
      this.status.note(`No track’s file is open, so the motion stays as it is. ${next}`, { lasting: true });
      return;
    }
    this.status.act('Reading the track', async () => {
      const { motion, warnings } = track.read(on);
      const { edits, notes } = this.motionEdits(motion);
      const summary = `The motion is now a ${motion.headings ? 'route' : 'speed profile'}.`;
      this.useInModel(summary, [...warnings, ...notes], { ...edits, ...setting });
    });
  }

  async openProfile(file: File): Promise<string[]> {
    const bytes = await readWhole(blobSource(file));
    const route = this.store.view.gpsRoute === true;
    const { motion, warnings, answers } = await readAsking((answers) => ({
      ...readTrack(file.name, bytes, answers, route),
      answers,
    }));
    this.track = { times: motion.times, read: (asRoute) => readTrack(file.name, bytes, answers, asRoute) };
    const duration = motion.times[motion.times.length - 1];
    const { edits, notes } = this.motionEdits(motion);
    const summary = `${file.name}: ${motion.headings ? 'a route of ' : ''}${count(motion.times.length)} points over ${seconds(duration)}.`;
    return this.useInModel(summary, [...warnings, ...notes], {
      ...edits,
      'channel.samplePeriod': undefined,
      'grid.start': undefined,
      'grid.hop': undefined,
      'grid.duration': duration || undefined,
      'grid.rows': PROFILE_ROWS,
      ...WHOLE_MODEL,
      // On a linear scale, one standstill would dwarf all the rest.
      'view.scale': 'db',
      ...(motion.times.length > MAX_POINTS_IN_3D && { 'view.display': 'heatMap' }),
    });
  }

  async openTable(file: File): Promise<string[]> {
    const bytes = await readWhole(blobSource(file));
    const { scattering, warnings } = await readAsking((answers) => readAngularTable(file.name, bytes, answers));
    return this.useInModel(`${file.name}: read as the arriving power by angle.`, warnings, {
      'channel.scattering': scattering,
    });
  }

  async openTaps(file: File): Promise<string[]> {
    const bytes = await readWhole(blobSource(file));
    const { multipath, warnings } = await readAsking((answers) => readTaps(file.name, bytes, answers));
    const { edits, notes } = this.store.channelEdits({ multipath });
    const { length } = multipath.taps;
    return this.useInModel(
      `${file.name}: read as ${count(length)} ${length === 1 ? 'tap' : 'taps'}.`,
      [...warnings, ...notes],
      edits,
    );
  }

  /** A straight motion keeps the heading that was set. */
  private motionEdits(read: SpeedProfile): ReturnType<Store['channelEdits']> {
    const { heading } = this.store.scenario.channel.motion;
    return this.store.channelEdits({ motion: read.headings || heading === undefined ? read : { ...read, heading } });
  }

  private useInModel(summary: string, warnings: string[], edits: Edits): string[] {
    this.store.replace({ ...(isRecorded(this.store.view) && modeEdits('theory')), ...edits });
    this.status.note([summary, ...warnings].join(' '), { lasting: warnings.length > 0 });
    return [summary, ...warnings];
  }
}
