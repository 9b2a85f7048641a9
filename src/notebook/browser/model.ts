// The widget's state and messages, as `_explore.py` has them.
import type { Axis, Viewport } from '../../index.js';
import type { Settings } from '../picture.js';

type Span = [first: number, last: number];

/** Seconds and baseband hertz. An axis that is left out is whole. */
export interface Spans {
  time?: Span;
  frequency?: Span;
}

export interface State {
  viewport: Spans | null;
  selection: Spans | null;
  height: number;
  /** A `Setup`, as JSON. */
  _setup: string;
  /** A draft of the whole, so that there is a picture before the kernel answers. */
  _first: { header: string; cells: DataView };
  /** What was changed on the toolbar. */
  _settings: Partial<Settings>;
}

/** Every view of a widget hears every answer, so each names the view and the request. */
export interface Answer {
  view: string;
  id: number;
  progress?: number;
  header?: string;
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
  return { ...(time && { time: span(time) }), ...(across && { frequency: span(across) }) };
}

export function regionOf({ time, frequency }: Spans): Partial<Viewport> {
  const axis = ([first, last]: Span): Axis => ({ first, last });
  return { ...(time && { time: axis(time) }), ...(frequency && { across: axis(frequency) }) };
}
