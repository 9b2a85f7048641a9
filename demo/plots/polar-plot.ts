import { angularDensity, type Channel } from 'wignerscope';
import { type ChannelGeometry, channelGeometry } from 'wignerscope/auto';
import { create, themeColour, watchLooks } from '../dom.js';
import { hasOwnSpectra, isRoute } from '../state/motion.js';
import { seconds } from '../text.js';
import { Card, type KeyEntry } from './card.js';

const TURN = 2 * Math.PI;
/** Fine enough for the narrowest beam, which is about half a degree wide. */
const ANGLES = Float64Array.from({ length: 1440 }, (_, index) => (TURN * index) / 1440);
const KEY: KeyEntry[] = [
  { label: 'Scattered', colour: 'accent' },
  { label: 'Heading', colour: 'second' },
  { label: 'Direct ray', colour: 'third', dashed: true },
];

/** The arriving power by angle, on a linear scale, with the direction of travel. */
export class PolarPlot extends Card {
  private readonly canvas = create('canvas', {
    role: 'img',
    ariaLabel: 'The arriving power by angle, with the heading',
  });
  private readonly box = this.element.appendChild(create('div', { className: 'plot' }, this.canvas));
  private channel?: Channel;
  private time = 0;
  private geometry?: ChannelGeometry;
  private angles: { heading: number; ray?: number } = { heading: 0 };
  private drawn = '';

  constructor() {
    super('theory', 'live');
    this.canvas.style.cssText = 'width:100%;height:100%';
    watchLooks(this.box, () => this.draw());
  }

  /** On a route or near a mast the directions change, so they are those at `time`, by default the last one given. */
  show(channel: Channel, time = this.time): void {
    if (hasOwnSpectra(channel)) return void this.hide();
    if (channel !== this.channel || !this.geometry) this.geometry = channelGeometry(channel);
    [this.channel, this.time] = [channel, time];
    const pose = this.geometry.poseAt(time);
    const angles = { heading: pose.heading, ray: pose.rayAngle };
    const isBare = channel.scattering?.kind === 'none';
    const turns = isRoute(channel.motion) || (pose.mast ?? pose.vehicle) !== undefined;
    this.label(
      `Arriving power by angle${turns ? ` at ${seconds(time)}` : ''}`,
      KEY.slice(isBare ? 1 : 0, angles.ray === undefined ? 2 : 3),
    );
    const drawn = JSON.stringify([channel.scattering, angles]);
    if (drawn === this.drawn) return;
    [this.angles, this.drawn] = [angles, drawn];
    this.draw();
  }

  private draw(): void {
    const { channel, canvas } = this;
    const { clientWidth: width, clientHeight: height } = this.box;
    const context = canvas.getContext('2d');
    if (!channel || !context || width === 0) return;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    context.scale(devicePixelRatio, devicePixelRatio);
    context.translate(width / 2, height / 2);
    const radius = height / 2 - 19;
    const at = (angle: number, share: number): [number, number] => [
      share * radius * Math.cos(angle),
      -share * radius * Math.sin(angle),
    ];
    const trace = (points: [number, number][], colour: string, lineWidth: number): void => {
      Object.assign(context, { strokeStyle: themeColour(colour), fillStyle: themeColour(colour), lineWidth });
      context.beginPath();
      for (const point of points) context.lineTo(...point);
      context.stroke();
    };
    const loop = (shareAt: (index: number) => number): [number, number][] =>
      [...ANGLES.keys(), 0].map((index) => at(ANGLES[index], shareAt(index)));

    for (const ring of [0.5, 1])
      trace(
        loop(() => ring),
        'line',
        1,
      );
    for (let spoke = 0; spoke < 8; spoke++) trace([[0, 0], at((TURN * spoke) / 8, 1)], 'line', 1);
    const font = `11px ${getComputedStyle(canvas).fontFamily}`;
    Object.assign(context, { font, textAlign: 'center', textBaseline: 'middle', fillStyle: themeColour('soft') });
    ['0°', '90°', '180°', '−90°'].forEach((label, quarter) => {
      context.fillText(label, ...at((TURN * quarter) / 4, quarter % 2 ? 1.14 : 1.24));
    });

    const density =
      channel.scattering?.kind === 'none' ? ANGLES.map(() => 0) : angularDensity(channel.scattering, ANGLES);
    const peak = Math.max(...density) || 1;
    trace(
      loop((index) => (0.92 * density[index]) / peak),
      'accent',
      1.5,
    );
    context.globalAlpha = 0.2;
    context.fill();
    context.globalAlpha = 1;

    const { heading, ray } = this.angles;
    trace([[0, 0], at(heading, 0.6)], 'second', 2);
    trace([at(heading + 0.13, 0.55), at(heading, 0.72), at(heading - 0.13, 0.55)], 'second', 1);
    context.fill();
    if (ray === undefined) return;
    context.setLineDash([4, 3]);
    trace([[0, 0], at(ray, 1)], 'third', 2);
  }
}
