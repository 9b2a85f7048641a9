// The widget's state and messages, as `_widget.py` has them.
import type { Axis, Viewport } from '../../index.js';
import type { Header, Settings } from '../picture.js';

type Span = [first: number, last: number];

/** Seconds and baseband hertz. An axis that is left out is whole. */
export interface Spans {
  time?: Span;
  band?: Span;
}

export interface State {
  viewport: Spans | null;
  selection: Spans | null;
  height: number;
  /** A `Setup`, as JSON. */
  _setup: string;
  /** A draft of the whole, so that there is a picture before the kernel answers. */
  _first: { header: Header; cells: DataView };
  /** What was changed on the toolbar. */
  _settings: Partial<Settings>;
}

/** Every view of a widget hears every answer. One with only `to` says that the request has arrived. */
export interface Answer {
  /** The number of the request, for each view that it answers. */
  to: Record<string, number>;
  progress?: number;
  header?: Header;
  error?: string;
}

/** The part of anywidget's model that is used. It removes a view's listeners with the view. */
export interface Model {
  get<Name extends keyof State>(name: Name): State[Name];
  set<Name extends keyof State>(name: Name, value: State[Name]): void;
  save_changes(): void;
  /** With no request, it calls off the view's last one. */
  send(message: { view: string; id: number; request?: string }): void;
  on(event: `change:${keyof State}`, hear: () => void): void;
  on(event: 'msg:custom', hear: (answer: Answer, buffers: DataView[]) => void): void;
}

export function spansOf({ time, across }: Partial<Viewport>): Spans {
  const span = ({ first, last }: Axis): Span => [first, last];
  return { ...(time && { time: span(time) }), ...(across && { band: span(across) }) };
}

export function regionOf({ time, band }: Spans): Partial<Viewport> {
  const axis = ([first, last]: Span): Axis => ({ first, last });
  return { ...(time && { time: axis(time) }), ...(band && { across: axis(band) }) };
}
