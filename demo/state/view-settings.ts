import type { ViewSettings } from 'wignerscope/auto';

export type ModeName = ViewSettings['mode'];
export type Subject = keyof ViewSettings['viewports'];

export function subjectOf({ mode, quantity }: ViewSettings): Subject | 'live' {
  return mode === 'theory' ? quantity : mode === 'simulation' ? 'spectrum' : mode;
}

/** Whether the picture is of a signal, and not of the model. */
export const isRecorded = ({ mode }: ViewSettings): boolean => mode !== 'theory' && mode !== 'simulation';
