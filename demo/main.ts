import { connectAccuracyCheck } from './checks/accuracy.js';
import { connectBenchmark } from './checks/benchmark.js';
import { Controls } from './controls/form.js';
import { buildSidebar } from './controls/sidebar.js';
import { Opener } from './files/opener.js';
import { connectSaving } from './files/saver.js';
import { Listener } from './live/listener.js';
import { Measuring } from './measure/measuring.js';
import { AmbiguityMode } from './modes/ambiguity.js';
import { LiveMode } from './modes/live.js';
import { RecordingMode } from './modes/recording.js';
import { ResponseMode } from './modes/response.js';
import { SimulationMode } from './modes/simulation.js';
import { TheoryMode } from './modes/theory.js';
import { TheoryCards } from './modes/theory-cards.js';
import { PlanView } from './plan/plan-view.js';
import { Engines } from './shell/engines.js';
import { connectResolution } from './shell/resolution.js';
import { Status } from './shell/status.js';
import { connectToolbar } from './shell/toolbar.js';
import { Workbench } from './shell/workbench.js';
import { Steps } from './state/history.js';
import { FIRST_SCENARIO } from './state/presets.js';
import { Store } from './state/store.js';

const status = new Status();
const store = new Store(FIRST_SCENARIO);
const steps = new Steps(store, FIRST_SCENARIO);

store.subscribe(({ replaces }) => replaces && status.clearNote());

async function start(): Promise<void> {
  const report = (error: unknown): void => status.fail('action', error);
  const [engines] = await Promise.all([Engines.start(report), steps.follow().catch(report)]);
  const recording = new RecordingMode(store);
  steps.recordings = recording;
  const ambiguity = new AmbiguityMode(store, recording);
  const live = new LiveMode(store, status);
  const cards = new TheoryCards(store);
  const modes = {
    theory: new TheoryMode(store, cards),
    response: new ResponseMode(cards),
    simulation: new SimulationMode(store),
    recording,
    ambiguity,
    live,
  };
  const opener = new Opener(store, status, recording, ambiguity);
  const workbench = new Workbench(store, status, engines, modes);

  buildSidebar(new Controls(store, status), engines, workbench, modes, opener);
  new PlanView(store, workbench);
  connectToolbar(store, workbench);
  connectResolution(store, status, workbench, recording);
  connectSaving(workbench, status, new Measuring(store, status, workbench, recording, engines));
  connectAccuracyCheck(store, status, engines);
  connectBenchmark(status);
  new Listener(store, status, live, opener, recording, workbench.stage);
  window.addEventListener('popstate', () => status.act('Opening the link', () => steps.follow()));
}

status.run('scenario', start);
