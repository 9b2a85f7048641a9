import type { Pixel } from './coordinates.js';

export interface Drag {
  from: Pixel;
  previous: Pixel;
  to: Pixel;
}

export interface GestureHandlers {
  hover(at: Pixel | undefined): void;
  click(at: Pixel): void;
  drag(drag: Drag): void;
  /** With no drag when the browser took the gesture over, as it does to scroll. */
  release?(drag: Drag | undefined): void;
  pinch?(factor: number): void;
}

/** A hand that moves less than this many pixels means a click. */
const SLACK = 4;

const distance = (a: Pixel, b: Pixel): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns mouse, pen and touch events into gestures, until `signal` aborts. */
export function watchGestures(element: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, Drag>();
  let moved = false;

  const on = (
    type: `pointer${'down' | 'move' | 'up' | 'cancel' | 'leave'}`,
    hear: (id: number, at: Pixel) => void,
  ): void =>
    element.addEventListener(
      type,
      (event) => {
        if (type === 'pointerdown' && event.button !== 0) return;
        if (type === 'pointerleave' && event.pointerType === 'touch') return;
        const { left, top } = element.getBoundingClientRect();
        hear(event.pointerId, { x: event.clientX - left, y: event.clientY - top });
      },
      { signal },
    );

  on('pointerdown', (id, at) => {
    element.setPointerCapture(id);
    pointers.set(id, { from: at, previous: at, to: at });
    moved = pointers.size > 1;
  });
  on('pointermove', (id, at) => {
    const drag = pointers.get(id);
    if (!drag) return handlers.hover(at);
    Object.assign(drag, { previous: drag.to, to: at });
    moved ||= distance(drag.from, at) > SLACK;
    if (!moved) return;
    handlers.hover(undefined);
    const other = [...pointers.values()].find((pointer) => pointer !== drag);
    if (other) handlers.pinch?.(distance(other.to, at) / (distance(other.to, drag.previous) || 1));
    else handlers.drag(drag);
  });
  on('pointerup', (id, at) => {
    const drag = pointers.get(id);
    if (!pointers.delete(id)) return;
    if (moved) return handlers.release?.(pointers.size === 0 ? drag : undefined);
    handlers.hover(at);
    handlers.click(at);
  });
  on('pointercancel', (id) => {
    if (pointers.delete(id)) handlers.release?.(undefined);
  });
  on('pointerleave', () => handlers.hover(undefined));
}
