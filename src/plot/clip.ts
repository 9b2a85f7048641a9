export interface Pixel {
  x: number;
  y: number;
}

export type Edges = Record<'left' | 'right' | 'top' | 'bottom', number>;

/** The pieces of a line that are in sight. Renderers work in float32, and misplace a line whose ends are far away. */
export function clipLine(path: Pixel[], { left, right, top, bottom }: Edges): Pixel[][] {
  const pieces: Pixel[][] = [];
  let joined = false;
  for (let index = 1; index < path.length; index++) {
    const [a, b] = [path[index - 1], path[index]];
    const xs = [(left - 2 - a.x) / (b.x - a.x), (right + 2 - a.x) / (b.x - a.x)];
    const ys = [(top - 2 - a.y) / (b.y - a.y), (bottom + 2 - a.y) / (b.y - a.y)];
    const from = Math.max(0, Math.min(...xs), Math.min(...ys));
    const to = Math.min(1, Math.max(...xs), Math.max(...ys));
    const at = (share: number): Pixel => ({ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) });
    if (from <= to && joined) pieces[pieces.length - 1].push(at(to));
    else if (from <= to) pieces.push([at(from), at(to)]);
    joined = from <= to && to === 1;
  }
  return pieces;
}
