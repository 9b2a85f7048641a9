import { displayOf, type ViewSettings } from 'wignerscope/auto';
import { create, find, onClick } from '../dom.js';
import { EXAMPLE_ANALYSIS } from '../modes/example-recording.js';
import { firstResponseEdits } from '../modes/first-response.js';
import { FIRST_SCENARIO, PRESETS, presetOf } from '../state/presets.js';
import type { Edits, Store } from '../state/store.js';
import type { ModeName } from '../state/view-settings.js';
import type { Workbench } from './workbench.js';

type Switch = 'mode' | 'display' | 'scale' | 'quantity' | 'tool';

/** Enough realizations for the theory's shape to stand out. */
const FIRST_SIMULATION = { realizations: 400 };

/** Locked colours belong to the mode that they were locked in. */
export function modeEdits(mode: ModeName): Edits {
  return {
    'view.mode': mode,
    'view.display': displayOf(mode),
    'view.range': undefined,
    'view.tool': undefined,
  };
}

const SURFACE_TIP = 'Drag to turn, Shift-drag to pan, scroll to zoom';
const TIPS: Record<ViewSettings['tool'], string> = {
  pan: 'Scroll to zoom, drag to pan, Shift-drag a box',
  zoom: 'Drag a box to zoom to it',
  measure: 'Drag from one point to another',
  box: 'Drag a box to add a note',
};

function connectSwitches(store: Store): () => void {
  const radios = [...document.querySelectorAll<HTMLInputElement>('.switch input')];
  for (const radio of radios) {
    radio.addEventListener('change', () => {
      if (radio.name === 'quantity') {
        const first = radio.value === 'response' && firstResponseEdits(store.scenario, store.view);
        return store.go({ 'view.quantity': radio.value, 'view.range': undefined, ...first });
      }
      if (radio.name !== 'mode') return store.edit({ [`view.${radio.name}`]: radio.value });
      const { analysis = EXAMPLE_ANALYSIS, simulation = FIRST_SIMULATION } = store.scenario;
      const section = { theory: {}, simulation: { simulation }, recording: { analysis } }[radio.value];
      store.go({ ...modeEdits(radio.value as ModeName), 'view.autoScale': store.view.autoScale, ...section });
    });
  }
  return () => {
    const shown = { ...store.view, mode: store.view.mode === 'ambiguity' ? 'recording' : store.view.mode };
    for (const radio of radios) radio.checked = shown[radio.name as Switch] === radio.value;
    find('#tip').textContent = store.view.display === 'surface' ? SURFACE_TIP : TIPS[store.view.tool];
    find('#tools').hidden = store.view.display === 'surface' || store.view.mode === 'live';
  };
}

function connectPresets(store: Store): () => void {
  const menu = find<HTMLSelectElement>('#presets');
  menu.append(...PRESETS.map(({ name, title }) => create('option', { title }, name)));
  menu.addEventListener('change', () => {
    const { channel, grid, simulation, view } =
      PRESETS.find(({ name }) => name === menu.value)?.scenario ?? store.scenario;
    const { quantity, scale, dynamicRange, doppler, cursor, camera, range, viewports, response, plan, ...kept } =
      store.view;
    const locked = (view?.quantity ?? 'spectrum') === quantity ? range : undefined;
    const { generator, rays, realizations } = store.scenario.simulation ?? {};
    const isPresetCount = PRESETS.some(({ scenario }) => scenario.simulation?.realizations === realizations);
    store.replace({
      channel,
      grid,
      // A preset is a new scenario, but a generator or a number of realizations that was chosen stays.
      ...(generator || rays ? {} : { 'simulation.generator': FIRST_SCENARIO.simulation?.generator }),
      ...(isPresetCount ? { 'simulation.realizations': simulation?.realizations } : {}),
      view: { ...kept, range: locked, viewports: { recording: viewports.recording }, ...view },
    });
  });
  return () => {
    menu.value = presetOf(store.scenario)?.name ?? '';
  };
}

/** The switches, presets and zoom buttons around the picture. */
export function connectToolbar(store: Store, workbench: Workbench): void {
  for (const refresh of [connectSwitches(store), connectPresets(store)]) {
    refresh();
    store.subscribe(({ reach, dragging }) => reach !== 'pose' && !dragging && refresh());
  }
  onClick('#zoom-in', () => workbench.stage.zoomBy(2));
  onClick('#zoom-out', () => workbench.stage.zoomBy(1 / 2));
  onClick('#zoom-reset', () => workbench.goTo({}));
  workbench.onOutcome((draft) => {
    if (draft) return;
    const whole = workbench.stage.options.viewport === undefined;
    for (const id of ['#zoom-out', '#zoom-reset']) find(id).ariaDisabled = String(whole);
  });
}
