import type { ViewSettings } from 'wignerscope/auto';

export type ModeName = ViewSettings['mode'];
export type Subject = keyof ViewSettings['viewports'];

export { subjectOf } from 'wignerscope/auto';

/** Whether the picture is of a signal, and not of the model. */
export const isRecorded = ({ mode }: ViewSettings): boolean => mode !== 'theory' && mode !== 'simulation';

/** What is added to a frequency where it is shown or typed. */
export const axisOffset = ({ radioAxis }: ViewSettings, carrier?: number): number => (radioAxis && carrier) || 0;
