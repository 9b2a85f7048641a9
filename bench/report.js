const figure = (value) => (value >= 100 ? Math.round(value).toLocaleString('en-US') : value.toPrecision(3));

export const ms = (value) => `${figure(value)} ms`;
export const times = (value) => `${figure(value)}×`;

export function heading(title, ...columns) {
  console.log(`\n### ${title}\n\n| ${columns.join(' | ')} |\n|${'---|'.repeat(columns.length)}`);
}

export function row(...cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export const verdict = (met, target) => `${target}: ${met ? 'met' : 'MISSED'}`;

/** A time means nothing if the results differ, so that fails the run. */
export function agreement(gap, allowed) {
  if (gap <= allowed) return gap.toExponential(1);
  process.exitCode = 1;
  return `${gap.toExponential(1)}: DISAGREE`;
}

export function peerHeading(title) {
  heading(title, 'Workload', 'Ours', 'Peer', "Peer's time", 'Ratio', 'Target', 'Results differ by');
}

/** @param peer Its time and its gap from ours, or undefined if it is not installed. */
export function peerRow(workload, ours, name, peer, target, allowed) {
  if (!peer) return row(workload, ms(ours), name, 'missing', '', '', '');
  const ratio = peer.ms / ours;
  row(
    workload,
    ms(ours),
    name,
    ms(peer.ms),
    times(ratio),
    verdict(ratio >= target, `${target}×`),
    agreement(peer.gap, allowed),
  );
}

/** The least of each measure. They take turns, so that a change in the machine's speed meets them all. */
export async function inTurns(turns, measures) {
  const least = measures.map(() => Infinity);
  for (let turn = 0; turn < turns; turn++)
    for (const [at, measure] of measures.entries()) least[at] = Math.min(least[at], await measure());
  return least;
}

/** The milliseconds that some work takes. */
export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
