import { type ChannelDraft, checkScenario, type Scenario } from 'wignerscope';
import { changeChannel, settleView, type ViewSettings } from 'wignerscope/auto';

/** New values by dotted path, such as `channel.motion.speed`. `undefined` removes a field. */
export type Edits = Record<string, unknown>;

export type Step = 'zoom' | 'choice';

export interface Change {
  /** What must be done again: the computation, only its looks, only what follows the cursor and the camera,
   * or nothing but the controls. */
  reach: 'result' | 'looks' | 'pose' | 'record';
  /** More changes are on their way, so all but the picture can wait. */
  dragging: boolean;
  /** Back returns to what was before it. From a `zoom` it returns only to the earlier place, and later edits stay. */
  step?: Step;
  /** Another file or preset has taken the place of the last, so what was said of that one no longer holds. */
  replaces?: boolean;
}

const POSE = /^view\.(cursor|camera)/;
const LOOKS =
  /^view\.(display|scale|autoScale|colourMap|dynamicRange|range|radioAxis|frequencyAxis|tool|plan|gpsRoute)$/;

const isDrawnOnly = (path: string): boolean => POSE.test(path) || LOOKS.test(path);

/** What the user sets by hand, the page no longer chooses. */
const OVERRULED: [RegExp, Edits][] = [
  // A wavelet's shape goes into the choice.
  [/^analysis\.(?!cycles$)/, { 'view.auto': false }],
  [/^analysis\.(start|hop|oversample)$/, { 'view.viewports.recording': undefined }],
  [/^view\.ambiguity\./, { 'view.viewports.ambiguity': undefined }],
  [/^view\.(scale|dynamicRange|range)$/, { 'view.autoScale': false }],
];

function withValue(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const copy = (Array.isArray(parent) ? [...parent] : { ...(parent as object) }) as Record<string, unknown>;
  if (rest.length > 0) copy[key] = withValue(copy[key], rest, value);
  else if (value === undefined) delete copy[key];
  else copy[key] = value;
  return copy;
}

export function withEdits(scenario: Scenario, edits: Edits): Scenario {
  const apply = (edited: unknown, path: string): unknown => withValue(edited, path.split('.'), edits[path]);
  return Object.keys(edits).reduce(apply, scenario) as Scenario;
}

/** The one scenario that the whole page works from. Every edit makes a new object. */
export class Store {
  /** It holds whatever the user typed, so the engine may yet refuse it. */
  scenario: Scenario;
  view: ViewSettings;
  private readonly listeners: ((change: Change) => void)[] = [];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.view = settleView(scenario.view);
  }

  subscribe(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  get<Value = unknown>(path: string): Value | undefined {
    const root: unknown = { ...this.scenario, view: this.view };
    return path.split('.').reduce((parent, key) => (parent as Edits | undefined)?.[key], root) as Value | undefined;
  }

  edit(asked: Edits, { dragging = false, step, replaces }: Partial<Omit<Change, 'reach'>> = {}): void {
    const implied = OVERRULED.filter(([pattern]) => Object.keys(asked).some((path) => pattern.test(path)));
    const edits = Object.assign({}, ...implied.map(([, more]) => more), asked);
    const paths = Object.keys(edits);
    const drawnOnly = paths.every(isDrawnOnly);
    const reach = !drawnOnly ? 'result' : paths.every((path) => POSE.test(path)) ? 'pose' : 'looks';
    this.commit(withEdits(this.scenario, edits), { reach, dragging, step, replaces });
  }

  /** The edits that make a choice in the channel, and a sentence for each other thing that has to give way. */
  channelEdits(choice: Partial<ChannelDraft>): { edits: Edits; notes: string[] } {
    const { changes, notes } = changeChannel(this.scenario.channel, choice);
    const edits = Object.entries(changes).map(([name, value]) => [`channel.${name}`, value]);
    return { edits: Object.fromEntries(edits), notes };
  }

  /** An edit that Back undoes. */
  go(edits: Edits): void {
    this.edit(edits, { step: 'choice' });
  }

  /** Likewise, for a file or a preset. */
  replace(edits: Edits): void {
    this.edit(edits, { step: 'choice', replaces: true });
  }

  /** A scenario that gave a picture, with all that has changed since in only the looks of that picture. */
  withLooks(scenario: Scenario): Scenario {
    const looks = Object.keys({ ...scenario.view, ...this.view }).map((name) => `view.${name}`);
    const edits = looks.filter(isDrawnOnly).map((path) => [path, this.get(path)]);
    const view = { ...scenario.view, ...settleView(scenario.view) };
    return withEdits({ ...scenario, view }, Object.fromEntries(edits));
  }

  /** Writes down what the page chose for the picture on show, so that the controls and a saved file tell of it. */
  settle(edits: Edits): void {
    this.commit(withEdits(this.scenario, edits), { reach: 'record', dragging: false });
  }

  /** Takes a scenario from a file or a link. If it is refused, nothing changes. */
  load(value: unknown): void {
    this.commit(checkScenario(value), { reach: 'result', dragging: false, step: 'choice', replaces: true });
  }

  /** Returns to an earlier scenario, just as it was. */
  restore(scenario: Scenario, replaces = false): void {
    this.commit(scenario, { reach: 'result', dragging: false, replaces });
  }

  /** Asks for the result again, when something outside the scenario has changed. */
  touch(): void {
    this.restore(this.scenario);
  }

  private commit(scenario: Scenario, change: Change): void {
    if (scenario.view !== this.scenario.view) this.view = settleView(scenario.view);
    this.scenario = scenario;
    for (const listener of this.listeners) listener(change);
  }
}
