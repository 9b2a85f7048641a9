import { checkScenario, type Scenario } from 'wignerscope';
import { readViewSettings, type ViewSettings } from './view-settings.js';

/** New values by dotted path, such as `channel.motion.speed`. `undefined` removes a field. */
export type Edits = Record<string, unknown>;

export interface Change {
  /** What must be done again: the computation, only its looks, or only what follows the cursor and the camera. */
  reach: 'result' | 'looks' | 'pose';
  /** More changes are on their way, so all but the picture can wait. */
  dragging: boolean;
}

const POSE = /^view\.(cursor|camera)/;
const LOOKS = /^view\.(display|scale|colourMap|dynamicRange)$/;

function withValue(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  const copy = (Array.isArray(parent) ? [...parent] : { ...(parent as object) }) as Record<string, unknown>;
  if (rest.length > 0) copy[key] = withValue(copy[key], rest, value);
  else if (value === undefined) delete copy[key];
  else copy[key] = value;
  return copy;
}

/** The one scenario that the whole page works from. Every edit makes a new object. */
export class Store {
  /** It holds whatever the user typed, so the engine may yet refuse it. */
  scenario: Scenario;
  view: ViewSettings;
  private readonly listeners: ((change: Change) => void)[] = [];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.view = readViewSettings(scenario.view);
  }

  subscribe(listener: (change: Change) => void): void {
    this.listeners.push(listener);
  }

  get<Value = unknown>(path: string): Value | undefined {
    const root: unknown = { ...this.scenario, view: this.view };
    return path.split('.').reduce((parent, key) => (parent as Edits | undefined)?.[key], root) as Value | undefined;
  }

  edit(edits: Edits, dragging = false): void {
    const paths = Object.keys(edits);
    const edited = paths.reduce((next: unknown, path) => withValue(next, path.split('.'), edits[path]), this.scenario);
    const drawnOnly = paths.every((path) => POSE.test(path) || LOOKS.test(path));
    const reach = !drawnOnly ? 'result' : paths.every((path) => POSE.test(path)) ? 'pose' : 'looks';
    this.commit(edited as Scenario, { reach, dragging });
  }

  /** Takes a scenario from a file, a link or a preset. If it is refused, nothing changes. */
  load(value: unknown): void {
    this.commit(checkScenario(value), { reach: 'result', dragging: false });
  }

  /** Asks for the result again, when something outside the scenario has changed. */
  touch(): void {
    this.commit(this.scenario, { reach: 'result', dragging: false });
  }

  private commit(scenario: Scenario, change: Change): void {
    if (scenario.view !== this.scenario.view) this.view = readViewSettings(scenario.view);
    this.scenario = scenario;
    for (const listener of this.listeners) listener(change);
  }
}
