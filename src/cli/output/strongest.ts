import type { StrongestCell } from '../../estimate/strongest-cell.js';
import { formatQuantity } from '../../plot/axes.js';
import { decibels } from '../../plot/value-scale.js';

const DOUBTS = {
  noise: ', which is no higher than noise gets: any echo lies off this map',
  edge: ', on the edge of the map: the peak may lie beyond it',
};

export function describeStrongest(cell: StrongestCell | undefined): string[][] {
  if (!cell) return [];
  const level = String(Number(decibels(cell.value).toFixed(1))).replace('-', '−');
  const place = `${formatQuantity(cell.delay, 's', 6)} and ${formatQuantity(cell.doppler, 'Hz', 6)}`;
  return [['Strongest', `${level} dB at ${place}${cell.doubt ? DOUBTS[cell.doubt] : ''}`]];
}
