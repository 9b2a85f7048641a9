import type { Axis, Channel, ChannelDraft } from 'wignerscope';
import type { ViewSettings } from 'wignerscope/auto';
import { type ChannelGeometry, channelGeometry, type Pose } from 'wignerscope/auto';
import { find, watchLooks } from '../dom.js';
import type { Model } from '../modes/model.js';
import type { Workbench } from '../shell/workbench.js';
import { isIonospheric, isRoute } from '../state/motion.js';
import type { Store } from '../state/store.js';
import { isRecorded } from '../state/view-settings.js';
import { plain, seconds } from '../text.js';
import { drawGround, fitted, mastsAlong, type Projection, vehicleAlong } from './ground.js';
import { MastHandle } from './mast-handle.js';
import { Pen } from './pen.js';
import { drawSky } from './sky.js';

const WAY_POINTS = 2048;

const metres = (value: number): string =>
  Math.abs(value) < 1e4 ? `${plain(Math.round(10 * value) / 10, 5)} m` : `${plain(value / 1000, 4)} km`;

/** Unless the user has said, there is a plan when there is something to see on it. */
export function hasPlan(channel: ChannelDraft, { plan }: ViewSettings): boolean {
  return !isIonospheric(channel) && (plan ?? (isRoute(channel.motion) || channel.transmitter !== undefined));
}

function describe({ place: [x, y], mast, vehicle, satellite }: Pose, time: number): string {
  const lead = `At ${seconds(time)}`;
  if (satellite) {
    const { elevation, distance } = satellite;
    const angle = `${plain((Math.abs(elevation) * 180) / Math.PI)}° ${elevation < 0 ? 'below' : 'above'} the horizon`;
    return `${lead} the satellite is ${angle}, ${plain(distance / 1000, 4)} km away.`;
  }
  const place = `${lead} the mobile is at (${metres(x)}, ${metres(y)})`;
  if (vehicle) return `${place}, ${metres(vehicle.distance)} from the other vehicle.`;
  if (!mast) return `${place}.`;
  return `${place}, ${metres(mast.distance)} from the mast${mast.reversed ? ', whose shift 3GPP’s model reverses' : ''}.`;
}

interface Journey {
  model: Model;
  held?: number[];
  span: Axis;
  geometry: ChannelGeometry;
  way: Pose[];
}

/** @param held Where the mast has been dragged to. It keeps up with the hand, however slow the picture. */
function journeyOf(model: Model, held?: number[]): Journey {
  const { start, hop, rows } = model.grid;
  const channel: Channel = held ? { ...model.channel, transmitter: { kind: 'fixed', position: held } } : model.channel;
  const [first, last] = [start, start + (rows - 1) * hop].map((sample) => sample * channel.samplePeriod);
  const geometry = channelGeometry(channel);
  const way = Array.from({ length: WAY_POINTS + 1 }, (_, at) =>
    geometry.poseAt(first + ((last - first) * at) / WAY_POINTS),
  );
  return { model, held, span: { first, last }, geometry, way };
}

/** The route and the transmitter beside the picture, at the time of its cursor. */
export class PlanView {
  private readonly element = find('#plan');
  private readonly ground = find<HTMLCanvasElement>('#ground canvas');
  private readonly sky = find<HTMLCanvasElement>('#sky canvas');
  private readonly handle: MastHandle;
  private journey?: Journey;
  private projection?: Projection;

  constructor(
    private readonly store: Store,
    private readonly workbench: Workbench,
  ) {
    this.handle = new MastHandle(store, this.ground, () => this.draw());
    this.ground.after(this.handle.element);
    workbench.onOutcome(() => this.draw());
    store.subscribe(({ reach }) => (reach === 'pose' || reach === 'looks') && this.draw());
    for (const canvas of [this.ground, this.sky]) watchLooks(canvas, () => this.draw());
  }

  private draw(): void {
    const { element, store, workbench } = this;
    const model = workbench.shown?.model;
    const isHidden = !model || isRecorded(store.view) || !hasPlan(model.channel, store.view);
    if (element.hidden !== isHidden) element.hidden = isHidden;
    if (!model || isHidden) return;
    const { held } = this.handle;
    if (this.journey?.model !== model || this.journey.held !== held) this.journey = journeyOf(model, held);
    const { span, geometry, way } = this.journey;
    const time = workbench.stage.options.cursor?.time ?? span.first;
    const { transmitter, motion } = model.channel;
    const now = geometry.poseAt(time);
    const { satellite } = now;
    find('#sky').hidden = !satellite;
    find('#ground').hidden = satellite !== undefined && !isRoute(motion);
    const isMovable = transmitter?.kind === 'fixed';
    find('#plan-hint').textContent = isMovable ? 'Drag the mast' : now.mast ? 'Spacing and Offset place the masts' : '';
    find('p', element).textContent = describe(now, time);

    const [above, below] = [Pen.on(this.sky), Pen.on(this.ground)];
    if (above && satellite) drawSky(above, geometry, span, time);
    if (!below) return;
    // A map that refitted itself would slide away under the pointer.
    if (!held || !this.projection)
      this.projection = fitted([...way.map(({ place }) => place), ...mastsAlong(way), ...vehicleAlong(way)], below);
    drawGround(below, this.projection, way, now, isMovable);
    this.handle.show(transmitter?.kind === 'fixed' ? (held ?? transmitter.position) : undefined, this.projection);
  }
}
