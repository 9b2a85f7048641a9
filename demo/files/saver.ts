import { settleView, type ViewSettings } from 'wignerscope/auto';
import { encodeGrid, encodeSignal, gridExtensions } from 'wignerscope/formats';
import { create, find, onClick } from '../dom.js';
import type { Measuring } from '../measure/measuring.js';
import { saveSamples, saveSound } from '../measure/save.js';
import type { Study } from '../modes/mode.js';
import type { Job, Status } from '../shell/status.js';
import type { Workbench } from '../shell/workbench.js';
import { linkTo } from '../state/link.js';
import { Collector, download } from './download.js';
import { figureOf, rasterise, snapshotOf } from './picture.js';

async function encode(
  extension: string,
  workbench: Workbench,
  study: Study,
  view: ViewSettings,
  job: Job,
): Promise<Blob> {
  if (extension === 'svg') return figureOf(workbench, study);
  if (extension === 'png')
    return view.display === 'surface' ? snapshotOf(workbench) : rasterise(figureOf(workbench, study));
  const collector = new Collector(job);
  return collector.collect(encodeGrid(extension, study.numbers(job.control.signal), { onSize: collector.expect }));
}

function saveFading(workbench: Workbench, status: Status): Promise<void> {
  return status.act('Writing the samples', async (job) => {
    const fading = (await workbench.finishedStudy()).samples?.(job.control.signal);
    if (!fading) return status.note('No simulation is on show, so there are no samples to write.');
    const collector = new Collector(job);
    const [file] = encodeSignal('fading.sigmf', fading.tiles, { scenario: fading.scenario, onSize: collector.expect });
    download(file.name, await collector.collect(file.chunks));
  });
}

/** The entries of the Export menu that only one mode has. */
function modeItems(workbench: Workbench, measuring: Measuring, status: Status): HTMLButtonElement[] {
  const ofSelection = (save: typeof saveSamples) => () =>
    measuring.notes && save(measuring.notes, measuring.selection, status);
  const items = [
    [
      'simulation',
      'SigMF',
      ' fading',
      'The samples of the realization whose envelope is shown',
      () => saveFading(workbench, status),
    ],
    [
      'recording',
      'SigMF',
      ' samples',
      'The selection, or what is in sight, tuned and decimated',
      ofSelection(saveSamples),
    ],
    ['recording', 'SigMF', ' notes', 'The notes as annotations', () => measuring.saveNotes()],
    ['recording', 'WAV', ' sound', 'The selection, or what is in sight, as it would be heard', ofSelection(saveSound)],
  ] as const;
  return items.map(([mode, format, what, title, onclick]) => {
    const button = create('button', { type: 'button', title, onclick }, create('b', {}, format), what);
    button.dataset.modes = mode;
    return button;
  });
}

/** Browsers offer a clipboard only to secure pages, and may refuse it. Then the user gets the text to copy. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    prompt('Copy this:', text);
    return false;
  }
}

const LOCAL_LINK = ' Its address is this computer’s, so send other people the file from Save.';
const isLocal = (): boolean => ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);

/** Save, Copy link and the Export menu. */
export function connectSaving(workbench: Workbench, status: Status, measuring: Measuring): void {
  onClick('#save', async () => {
    const text = `${JSON.stringify(await workbench.scenarioToSave(), null, 2)}\n`;
    download('scenario.json', new Blob([text], { type: 'application/json' }));
  });
  onClick('#copy-link', () =>
    status.act('Copying', async () => {
      if (await copyText(await linkTo(await workbench.scenarioToSave())))
        status.note(`Link copied. It holds the scenario and the view.${isLocal() ? LOCAL_LINK : ''}`);
    }),
  );

  const menu = find<HTMLDetailsElement>('#export');
  const item = (value: string): Node => create('button', { value }, create('b', {}, value.toUpperCase()), ' data');
  find('div', menu).append(...gridExtensions.map(item), ...modeItems(workbench, measuring, status));
  const close = (): void => {
    menu.open = false;
    find('summary', menu).focus();
  };
  menu.addEventListener('keydown', (event) => event.key === 'Escape' && close());
  document.addEventListener('click', ({ target }) => menu.contains(target as Node) || menu.removeAttribute('open'));
  for (const button of menu.querySelectorAll('button')) {
    button.addEventListener('click', () => {
      close();
      if (!button.value) return;
      status.act(`Writing the ${button.value.toUpperCase()} file`, async (job) => {
        const study = await workbench.finishedStudy();
        // After a refusal the controls may tell of another picture than this.
        const view = settleView(workbench.scenario.view);
        const name = view.mode === 'theory' ? study.sheet.quantity : view.mode;
        download(`${name}.${button.value}`, await encode(button.value, workbench, study, view, job));
      });
    });
  }
}
