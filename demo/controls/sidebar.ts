import type { DrawOptions } from 'wignerscope';
import { catalog } from 'wignerscope';
import { defaults, suitedOptions } from 'wignerscope/auto';
import { find } from '../dom.js';
import type { Opener } from '../files/opener.js';
import type { AmbiguityMode } from '../modes/ambiguity.js';
import type { LiveMode } from '../modes/live.js';
import type { RecordingMode } from '../modes/recording.js';
import type { BackendChoice, Engines } from '../shell/engines.js';
import type { Workbench } from '../shell/workbench.js';
import { hasOwnSpectra, isIonospheric } from '../state/motion.js';
import { isRecorded, subjectOf } from '../state/view-settings.js';
import { addAmbiguityControls } from './ambiguity-controls.js';
import { addDisplayControls } from './display-controls.js';
import type { Controls, Form } from './form.js';
import { addGridControls } from './grid-controls.js';
import { addFadeControls, addPredictionControls } from './link-controls.js';
import { addLiveControls } from './live-controls.js';
import { addHeadingControl, addMotionControls } from './motion-controls.js';
import { addMultipathControls, addResponseControls } from './multipath-controls.js';
import { addAnalysisControls, addEstimateControls, addFileControls, addRowControls } from './recording-controls.js';
import { addLineOfSightControls, addScatteringControls } from './scattering-controls.js';
import { addTransmitterControls } from './transmitter-controls.js';
import { DECIBELS, NUMBER } from './units.js';

function addSimulationControls(form: Form): void {
  const suited = (options: DrawOptions): DrawOptions => suitedOptions(form.store.scenario.channel, options);
  form.quantity({
    label: 'Realizations',
    hint: 'Four times as many halve the error.',
    path: 'simulation.realizations',
    fallback: defaults.realizations,
    unit: NUMBER,
    slider: [10, 10_000, 'log'],
  });
  form.choice<DrawOptions['generator']>(
    {
      label: 'Generator',
      hint: 'Gaussian fading is right within one realization. Rays are right only on average, and a predictor can learn them, but on a route they are much faster.',
      path: 'simulation.generator',
      fallback: 'rays',
      when: () => 'generator' in suited({ generator: 'gaussian' }),
      set: (generator) => ({ 'simulation.generator': generator, 'simulation.rays': undefined }),
    },
    { Gaussian: 'gaussian', Rays: 'rays' },
  );
  form.quantity({
    label: 'Rays',
    hint: 'Plane waves in each realization.',
    path: 'simulation.rays',
    blank: String(defaults.rays),
    unit: NUMBER,
    when: () => {
      const { generator, rays } = suited({ ...form.store.scenario.simulation, rays: defaults.rays });
      return rays !== undefined && generator !== 'gaussian';
    },
  });
  form.quantity({
    label: 'Seed',
    hint: 'One seed gives one channel on any backend.',
    path: 'simulation.seed',
    blank: '0',
    unit: NUMBER,
  });
  form.quantity({
    label: 'SNR',
    hint: 'Adds noise to the envelope plots.',
    path: 'simulation.snrDb',
    blank: 'no noise',
    unit: DECIBELS,
  });
}

export function buildSidebar(
  controls: Controls,
  engines: Engines,
  workbench: Workbench,
  { recording, ambiguity, live: liveMode }: { recording: RecordingMode; ambiguity: AmbiguityMode; live: LiveMode },
  opener: Opener,
): void {
  const { store, status } = controls;
  const root = controls.root(find('#controls'));
  const openFile = (): void => opener.browse();
  const analysing = (): boolean => store.view.mode === 'recording';
  const live = (): boolean => store.view.mode === 'live';
  const recorded = (): boolean => isRecorded(store.view) && !live();
  const modelling = (): boolean => !isRecorded(store.view);
  const moving = (): boolean => modelling() && !isIonospheric(store.scenario.channel);

  addSimulationControls(root.folder('Simulation', { open: true, when: () => store.view.mode === 'simulation' }));
  addResponseControls(
    root.folder('Frequency response', { open: true, when: () => subjectOf(store.view) === 'response' }),
  );
  addMotionControls(root.folder('Channel', { open: true, when: modelling }), opener);
  const scattering = root.folder('Scattering', { when: moving });
  addHeadingControl(scattering);
  addScatteringControls(scattering, 'channel.scattering', openFile);
  addLineOfSightControls(
    root.folder('Rician fading', { when: () => modelling() && !hasOwnSpectra(store.scenario.channel) }),
  );
  addTransmitterControls(root.folder('Route and transmitter', { when: moving }), (on) => opener.model.readAsRoute(on));
  addMultipathControls(root.folder('Multipath', { when: modelling }), () => opener.browseForTaps());
  addGridControls(root.folder('Grid and window', { when: modelling }), 'grid', () => workbench.rowsUsed);

  addAnalysisControls(root.folder('Analysis', { open: true, when: recorded }), recording);
  const map = root.folder('Delay and Doppler', { open: true, when: () => store.view.mode === 'ambiguity' });
  addAmbiguityControls(map, ambiguity, opener);
  const file = root.folder('File', { open: true, when: () => recorded() && recording.opened !== undefined });
  addFileControls(file, recording, (options) => void opener.reopen(options).then(() => controls.refresh()));
  addEstimateControls(root.folder('Motion estimate', { when: analysing }), recording);
  const rows = root.folder('Grid and window', { when: analysing });
  addGridControls(rows, 'analysis');
  addRowControls(rows, recording);

  addFadeControls(root.folder('Fades', { when: () => modelling() || analysing() }), recording);
  addPredictionControls(root.folder('Prediction', { when: () => store.view.mode === 'theory' }));

  addLiveControls(root.folder('Live picture', { open: true, when: live }), workbench, liveMode);
  addDisplayControls(root.folder('Display'), workbench);
  workbench.onOutcome((draft) => draft || controls.refresh());
  const choose = async (choice: BackendChoice): Promise<void> => {
    await status.act('Starting the backend', async () => {
      await engines.choose(choice);
      store.touch();
    });
    controls.refresh();
  };
  root.folder('Engine').choice<BackendChoice>(
    {
      label: 'Backend',
      hint: 'auto takes a hardware GPU if there is one.',
      get: () => engines.current.choice,
      set: (choice) => void choose(choice),
    },
    [...catalog.backends],
  );
  controls.refresh();
}
