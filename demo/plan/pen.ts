import { themeColour } from '../dom.js';

export type Vector = [x: number, y: number];

export function rotated([x, y]: Vector, angle: number): Vector {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** Draws on a canvas in CSS pixels and the theme's colours. */
export class Pen {
  private constructor(
    private readonly context: CanvasRenderingContext2D,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Clears the canvas. Undefined while it is not on show. */
  static on(canvas: HTMLCanvasElement): Pen | undefined {
    const { clientWidth: width, clientHeight: height } = canvas;
    const context = canvas.getContext('2d');
    if (!context || width === 0 || height === 0) return undefined;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    const font = `11px ${getComputedStyle(canvas).fontFamily}`;
    Object.assign(context, { font, textBaseline: 'middle', lineJoin: 'round' });
    return new Pen(context, width, height);
  }

  line(points: Vector[], colour: string, lineWidth = 1, dashed = false): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: themeColour(colour), lineWidth });
    context.setLineDash(dashed ? [4, 3] : []);
    context.beginPath();
    for (const point of points) context.lineTo(...point);
    context.stroke();
  }

  /** A polygon about a point, with a rim that lifts it off what lies below. */
  shape([x, y]: Vector, corners: Vector[], colour: string): void {
    const points = [...corners, corners[0]].map(([right, down]): Vector => [x + right, y + down]);
    this.line(points, 'panel', 3);
    this.context.fillStyle = themeColour(colour);
    this.context.fill();
  }

  text(text: string, [x, y]: Vector, textAlign: CanvasTextAlign = 'center'): void {
    Object.assign(this.context, { textAlign, fillStyle: themeColour('soft') });
    this.context.fillText(text, x, y);
  }
}

export function circle([x, y]: Vector, radius: number, corners = 64): Vector[] {
  return Array.from({ length: corners + 1 }, (_, at) => {
    const angle = (2 * Math.PI * at) / corners;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}
