import { create } from '../dom.js';
import { clamp } from '../numbers.js';
import type { Store } from '../state/store.js';
import { plain } from '../text.js';
import { type Projection, roundLength } from './ground.js';
import type { Vector } from './pen.js';

const PATH = 'channel.transmitter.position';
const ARROWS: Record<string, Vector | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
/** The least that an arrow key moves it, alone and with Shift. */
const KEY_PIXELS = [3, 30];

/** Lets a pointer or the arrow keys move the fixed mast. From press to release is one step of Back. */
export class MastHandle {
  readonly element = create('button', {
    type: 'button',
    className: 'mast',
    title: 'Drag the mast, or use the arrow keys. Shift takes longer steps',
  });
  /** Where it has been taken, until it is let go. */
  held?: number[];
  private projection?: Projection;
  /** From the pointer to the mast, in pixels. */
  private grip?: Vector;

  constructor(
    private readonly store: Store,
    canvas: HTMLElement,
    private readonly onChange: () => void,
  ) {
    const { element } = this;
    element.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      const { x, y, width, height } = element.getBoundingClientRect();
      this.grip = [x + width / 2 - event.clientX, y + height / 2 - event.clientY];
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener('pointermove', ({ clientX, clientY }) => {
      const { grip, projection } = this;
      if (!grip || !projection) return;
      const { x, y, width, height } = canvas.getBoundingClientRect();
      const place = projection.toGround([
        clamp(clientX + grip[0] - x, 0, width),
        clamp(clientY + grip[1] - y, 0, height),
      ]);
      // No more digits than a pixel can mean.
      const grain = 10 ** Math.floor(Math.log10(1 / projection.pixelsPerMetre));
      this.move(place.map((metres) => Math.round(metres / grain) * grain));
    });
    element.addEventListener('keydown', (event) => {
      const [way, position] = [ARROWS[event.key], store.get<number[]>(PATH)];
      if (!way || !position || !this.projection || event.altKey || event.metaKey) return;
      event.preventDefault();
      const step = roundLength(KEY_PIXELS[Number(event.shiftKey)] / this.projection.pixelsPerMetre);
      this.move(way.map((sign, axis) => position[axis] + sign * step));
    });
    element.addEventListener('keyup', ({ key }) => ARROWS[key] && this.release());
    for (const type of ['lostpointercapture', 'blur']) element.addEventListener(type, () => this.release());
  }

  show(position: number[] | undefined, projection: Projection): void {
    this.projection = projection;
    this.element.hidden = !position;
    if (!position) return;
    const [left, top] = projection.toPixels([position[0], position[1]]);
    Object.assign(this.element.style, { left: `${left}px`, top: `${top}px` });
    this.element.ariaLabel = `Mast at x ${plain(position[0], 7)} m, y ${plain(position[1], 7)} m`;
  }

  private move(place: number[]): void {
    const before = this.store.get<number[]>(PATH);
    const position = [...place.map((metres) => Number(metres.toPrecision(12))), ...(before?.slice(2, 3) ?? [])];
    if (!before || position.join() === before.join()) return;
    const isFirst = !this.held;
    this.held = position;
    // The step is taken at once, or a sweep during the drag would write over the place to return to.
    this.store.edit({ [PATH]: position }, { dragging: true, step: isFirst ? 'choice' : undefined });
    this.onChange();
  }

  private release(): void {
    const { held } = this;
    this.grip = this.held = undefined;
    if (held && this.store.get(PATH)) this.store.edit({ [PATH]: this.store.get(PATH) });
  }
}
