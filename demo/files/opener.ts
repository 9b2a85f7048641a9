import { InputError } from 'wignerscope';
import {
  blobSource,
  type RecordingOptions,
  readJson,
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
import type { Store } from '../state/store.js';
import { ModelFiles } from './model-files.js';
import { isNotesFile, type OpenedRecording, originalStemOf, readRecording } from './read.js';

const SIGMF_HALF = /\.sigmf-(meta|data)$/i;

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

/** Takes the files that are chosen or dropped, and works out what each is. */
export class Opener {
  readonly model: ModelFiles;
  private readonly input = find<HTMLInputElement>('#file');
  private readonly referenceInput = find<HTMLInputElement>('#reference-file');
  private readonly tapsInput = find<HTMLInputElement>('#taps-file');
  private loneHalf?: File;
  private opening?: Promise<void>;

  constructor(
    private readonly store: Store,
    private readonly status: Status,
    private readonly mode: RecordingMode,
    private readonly ambiguity: AmbiguityMode,
  ) {
    this.model = new ModelFiles(store, status);
    find('#formats').textContent = recordingFormats;
    onClick('#open', () => this.browse());
    onClick('#open-recording', () => this.browse());
    onChoice(this.input, (files) => this.open(files));
    onChoice(this.referenceInput, (files) => this.openReference(files));
    onChoice(this.tapsInput, ([file]) =>
      status.act('Opening the taps', async () => void (await this.model.openTaps(file))),
    );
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
        scenario: (file: File) => this.openScenario(file).then(() => []),
        profile: (file: File) => this.model.openProfile(file),
        angularTable: (file: File) => this.model.openTable(file),
        taps: (file: File) => this.model.openTaps(file),
      };
      const left: File[] = [];
      const told: string[] = [];
      for (const [kind, open] of Object.entries(openers)) {
        const [file, ...others] = ofKind(kind);
        if (file) told.push(...(await open(file)));
        left.push(...others);
      }
      if (kinds.includes('recording')) left.push(...(await this.openRecording(ofKind('recording'), job, live)));
      const names = left.map(({ name }) => name).join(', ');
      if (names) told.push(`Only one file of a kind is open at a time, so these were not opened: ${names}.`);
      // What was said of each file has been replaced by the next.
      if (files.length > 1 && told.length > 0) this.status.note(told.join(' '), { lasting: true });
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

  /** The halves of a SigMF pair may come one after the other, and notes may come after their samples are open. */
  private withOtherHalf(files: File[]): File[] {
    const [[file], earlier] = [files, this.loneHalf];
    this.loneHalf = undefined;
    if (files.length > 1) return files;
    const goesWith = (other: File): boolean =>
      originalStemOf(other.name) === originalStemOf(file.name) && isNotesFile(other) !== isNotesFile(file);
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
