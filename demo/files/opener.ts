import { InputError, type SpeedProfile } from 'wignerscope';
import {
  blobSource,
  type ProfileOptions,
  type RecordingOptions,
  readAngularTable,
  readJson,
  readProfile,
  readTaps,
  readWhole,
  recordingFormats,
  sniffFile,
} from 'wignerscope/formats';
import { find, onClick } from '../dom.js';
import type { AmbiguityMode } from '../modes/ambiguity.js';
import type { RecordingMode } from '../modes/recording.js';
import { WHOLE_RECORD } from '../modes/recording-zoom.js';
import type { Job, Status } from '../shell/status.js';
import { modeEdits } from '../shell/toolbar.js';
import type { Edits, Store } from '../state/store.js';
import { isRecorded } from '../state/view-settings.js';
import { count, seconds } from '../text.js';
import { readAsking } from './ask.js';
import { isNotesFile, type OpenedRecording, readRecording, stemOf } from './read.js';

const SIGMF_HALF = /\.sigmf-(meta|data)$/i;
const PROFILE_ROWS = 1001;
/** The many ridges of a long drive hide one another on a surface. */
const MAX_POINTS_IN_3D = 50;

function onChoice(input: HTMLInputElement, take: (files: File[]) => void): void {
  input.addEventListener('change', () => {
    if (input.files?.length) take([...input.files]);
    // Otherwise choosing the same file again would not count as a change.
    input.value = '';
  });
}

/** Puts first the file that describes the recording. A PortaPack's .TXT and a BLUE header's .det only go with another. */
function inOrder(files: File[]): File[] {
  const described = files.find(isNotesFile) ?? files.find(({ name }) => !/\.(txt|det)$/i.test(name)) ?? files[0];
  return [described, ...files.filter((file) => file !== described)];
}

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

/** Takes the files that are chosen or dropped, and works out what each is. */
export class Opener {
  private readonly input = find<HTMLInputElement>('#file');
  private readonly referenceInput = find<HTMLInputElement>('#reference-file');
  private readonly tapsInput = find<HTMLInputElement>('#taps-file');
  /** The last profile that was opened, to be read again with or without its turns. */
  private track?: { times: number[]; read(asRoute: boolean): ReturnType<typeof readProfile> };
  private loneHalf?: File;
  /** Of the files that came together. */
  private told: string[] = [];
  private opening?: Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly mode: RecordingMode,
    private readonly ambiguity: AmbiguityMode,
  ) {
    find('#formats').textContent = recordingFormats;
    onClick('#open', () => this.browse());
    onClick('#open-recording', () => this.browse());
    onChoice(this.input, (files) => this.open(files));
    onChoice(this.referenceInput, (files) => this.openReference(files));
    onChoice(this.tapsInput, ([file]) => status.act('Opening the taps', () => this.openTaps(file)));
    this.watchDrops();
  }

  browse(): void {
    this.input.click();
  }

  browseForReference(): void {
    this.referenceInput.click();
  }

  browseForTaps(): void {
    this.tapsInput.click();
  }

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

  /** With no options, those that the scenario holds for a file of this name. */
  openReference(given: File[], options?: RecordingOptions): Promise<void> {
    return this.status.act('Opening the reference', async (job) => {
      const files = inOrder(given);
      const { name, ...saved } = this.store.view.reference ?? {};
      const isAwaited = name === files[0].name;
      // One that is opened a second time is asked about anew, since the first answer may have been wrong.
      const known = isAwaited && this.ambiguity.reference?.name !== name ? saved : {};
      const edits = this.ambiguity.use(await readRecording(files, options ?? known, job));
      this.store.go({ ...edits, ...(!isAwaited && { 'view.viewports.ambiguity': undefined }) });
    });
  }

  reopen(changes: RecordingOptions): Promise<void> {
    return this.status.act('Opening the recording', async (job) => {
      if (!this.mode.opened) return;
      const { files, options, live, extracted } = this.mode.opened;
      this.mode.use({ ...(await readRecording(files, { ...options, ...changes }, job)), live, extracted });
      const keepsZoom = 'track' in changes && !this.mode.awaitsFile;
      this.store.edit({ ...(!keepsZoom && WHOLE_RECORD), 'view.auto': this.store.view.auto, ...this.mode.fileEdits });
    });
  }

  private watchDrops(): void {
    const hear = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dropping', event.type === 'dragover');
      if (event.type === 'drop') this.open([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) window.addEventListener(type, hear);
  }

  async open(files: File[], live?: OpenedRecording['live']): Promise<void> {
    if (files.length === 0) return;
    const question = find<HTMLDialogElement>('#question');
    // The new file may be the answer, as a SigMF description is.
    if (question.open) {
      question.close();
      await this.opening;
    }
    this.opening = this.status.act('Opening', async (job) => {
      const kinds = await Promise.all(files.map((file) => sniffFile(blobSource(file))));
      const ofKind = (kind: string): File[] => files.filter((_, index) => kinds[index] === kind);
      // A scenario goes first, so that a profile or a recording that came with it is laid over it.
      const openers = {
        scenario: this.openScenario,
        profile: this.openProfile,
        angularTable: this.openTable,
        taps: this.openTaps,
      };
      const left: File[] = [];
      this.told = [];
      for (const [kind, open] of Object.entries(openers)) {
        const [file, ...others] = ofKind(kind);
        if (file) await open.call(this, file);
        left.push(...others);
      }
      if (kinds.includes('recording')) left.push(...(await this.openRecording(ofKind('recording'), job, live)));
      const names = left.map(({ name }) => name).join(', ');
      if (names) this.told.push(`Only one file of a kind is open at a time, so these were not opened: ${names}.`);
      // What was said of each file has been replaced by the next.
      if (files.length > 1 && this.told.length > 0) this.status.note(this.told.join(' '), { lasting: true });
    });
  }

  private async openScenario(file: File): Promise<void> {
    const value = readJson(file.name, await readWhole(blobSource(file)));
    try {
      this.store.load(value);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${file.name}: ${error.message}`) : error;
    }
  }

  private async openProfile(file: File): Promise<void> {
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
    this.useInModel(summary, [...warnings, ...notes], {
      ...edits,
      'channel.samplePeriod': undefined,
      'grid.start': undefined,
      'grid.hop': undefined,
      'grid.duration': duration || undefined,
      'grid.rows': PROFILE_ROWS,
      'view.viewports.spectrum': undefined,
      'view.viewports.autocorrelation': undefined,
      'view.viewports.response': undefined,
      // On a linear scale, one standstill would dwarf all the rest.
      'view.scale': 'db',
      ...(motion.times.length > MAX_POINTS_IN_3D && { 'view.display': 'heatMap' }),
    });
  }

  private async openTable(file: File): Promise<void> {
    const bytes = await readWhole(blobSource(file));
    const { scattering, warnings } = await readAsking((answers) => readAngularTable(file.name, bytes, answers));
    this.useInModel(`${file.name}: read as the arriving power by angle.`, warnings, {
      'channel.scattering': scattering,
    });
  }

  private async openTaps(file: File): Promise<void> {
    const bytes = await readWhole(blobSource(file));
    const { multipath, warnings } = await readAsking((answers) => readTaps(file.name, bytes, answers));
    const { edits, notes } = this.store.channelEdits({ multipath });
    const { length } = multipath.taps;
    this.useInModel(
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

  private useInModel(summary: string, warnings: string[], edits: Edits): void {
    this.store.replace({ ...(isRecorded(this.store.view) && modeEdits('theory')), ...edits });
    this.told.push(summary, ...warnings);
    this.status.note([summary, ...warnings].join(' '), { lasting: warnings.length > 0 });
  }

  /** The halves of a SigMF pair may come one after the other, and notes may come after their samples are open. */
  private withOtherHalf(files: File[]): File[] {
    const [[file], earlier] = [files, this.loneHalf];
    this.loneHalf = undefined;
    if (files.length > 1) return files;
    const goesWith = (other: File): boolean =>
      stemOf(other.name) === stemOf(file.name) && isNotesFile(other) !== isNotesFile(file);
    const open = isNotesFile(file) ? (this.mode.opened?.files ?? []) : [];
    const other = [...(earlier ? [earlier] : []), ...open].find(goesWith);
    if (!other && SIGMF_HALF.test(file.name)) this.loneHalf = file;
    return other ? [other, file] : files;
  }

  /** Gives the files that it had no use for. */
  private async openRecording(given: File[], job: Job, live: OpenedRecording['live']): Promise<File[]> {
    const all = this.withOtherHalf(given);
    const { view } = this.store;
    const isReference = ({ name }: File): boolean => name === view.reference?.name && !this.ambiguity.reference;
    const isSaved = ({ name }: File): boolean => this.mode.awaitsFile && name === (view.file?.name ?? name);
    const ordered = inOrder(all);
    const first = (view.file && ordered.find(isSaved)) || ordered[0];
    const files = [first, ...ordered.filter((file) => file !== first)];
    const { name: _, ...saved } = view.file ?? {};
    const awaited = isSaved(first);
    if (!awaited && isReference(first)) return this.openReference(files).then(() => []);
    const opened = { ...(await readRecording(files, awaited ? saved : {}, job)), live };
    this.mode.use(opened);
    const locked = view.mode === 'recording' ? view.range : undefined;
    const fresh = {
      analysis: {},
      'view.carrier': undefined,
      'view.viewports.recording': undefined,
      'view.radioAxis': Boolean(opened.recording.centerFrequency),
      // A logarithmic axis would hide half of a complex record.
      ...(opened.recording.complex && { 'view.frequencyAxis': undefined }),
      'view.ambiguity': undefined,
      'view.reference': undefined,
      'view.form': undefined,
      'view.resolution': undefined,
      'view.auto': true,
      ...modeEdits('recording'),
      // Locked colours are for comparing one recording with the next.
      'view.range': locked,
      'view.autoScale': !locked,
    };
    this.store.replace({
      ...(awaited ? { 'view.mode': view.mode === 'ambiguity' ? view.mode : 'recording' } : fresh),
      ...this.mode.fileEdits,
    });
    const reference = awaited ? opened.unused.find(isReference) : undefined;
    if (reference) await this.openReference([reference]);
    return opened.unused.filter((file) => file !== reference);
  }
}
