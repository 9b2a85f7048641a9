// One realization of a clustered delay line (TR 38.901, 7.7.1): each cluster's rays, and every pair of antennas' weight for each.
import { LruCache } from '../../core/lru-cache.js';
import { TURN } from '../../core/math.js';
import type { FloatArray } from '../../core/results.js';
import type { SpareArrays } from '../../core/spare-arrays.js';
import type { Panel } from '../antennas/antennas.js';
import type { Path } from '../path.js';
import { randomKeys, shuffled, uniform } from '../random.js';
import { emptyRays, type RayTable } from '../ray-table.js';
import { coarse } from '../rays.js';
import {
  anglesOf,
  type Clusters,
  type Direction,
  directionsOf,
  directRayOf,
  levelPartOf,
  patternAt,
  type Side,
} from './directions.js';
import { RAY_OFFSETS } from './profiles.js';

const RAYS = RAY_OFFSETS.length;

/** One end: every direction, cluster by cluster and then the direct ray's, and each place of its panel in each of those. */
interface End {
  directions: Direction[];
  places: number;
  /** The root of the pattern times the place's phasor, as interleaved complex values. */
  fields: Float64Array;
  /** The vertical and the horizontal part of each polarisation. */
  slants: number[][];
}

function endOf(clusters: Clusters, side: Side): End {
  const panel: Required<Panel> = clusters[side];
  const { rows, columns, spacing, bearing } = panel;
  const direct = directRayOf(clusters, side);
  const directions = [...directionsOf(clusters, side).flat(), ...(direct ? [direct] : [])];
  const fields = new Float64Array(2 * directions.length * rows * columns);
  let at = 0;
  for (const direction of directions) {
    const [size, left, up] = [
      Math.sqrt(patternAt(panel, direction)),
      levelPartOf(direction, bearing)[1],
      Math.cos(direction[1]),
    ];
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) {
        const angle = TURN * spacing * ((column - (columns - 1) / 2) * left + ((rows - 1) / 2 - row) * up);
        fields[at++] = size * Math.cos(angle);
        fields[at++] = size * Math.sin(angle);
      }
    }
  }
  return {
    directions,
    places: rows * columns,
    fields,
    slants: panel.slants.map((slant) => [Math.cos(slant), Math.sin(slant)]),
  };
}

/** Pairs in a row that differ only in the transmitting antenna's place, and so share all but its field. */
interface PairRun {
  /** The two polarisations. */
  hears: number[];
  sends: number[];
  /** The receiving antenna's place, and the range of the transmitting ones'. */
  heardAt: number;
  from: number;
  to: number;
}

function runsOf(receive: End, { places, slants }: End, [first, count]: number[]): PairRun[] {
  const runs: PairRun[] = [];
  for (let run = Math.floor(first / places); run * places < first + count; run++) {
    const antenna = Math.floor(run / slants.length);
    runs.push({
      hears: receive.slants[Math.floor(antenna / receive.places)],
      sends: slants[run % slants.length],
      heardAt: antenna % receive.places,
      from: Math.max(0, first - run * places),
      to: Math.min(places, first + count - run * places),
    });
  }
  return runs;
}

const ends = new LruCache<End>(4);
const factorsKept = new LruCache<Float64Array>(2);

/** Rays of unit amplitude, cluster by cluster, and for each cluster a matrix of weights with a row for each pair. */
export interface ClusterDraw {
  table: RayTable;
  real: FloatArray;
  imag: FloatArray;
}

export class ClusterRays {
  /** With a place for the direct ray, if there is one. Only the first cluster fills it. */
  readonly perCluster: number;
  private readonly receive: End;
  private readonly transmit: End;
  /** Each direction of arrival's, for x and for y. */
  private readonly factors: Float64Array;
  private readonly leak: number;
  /** The entries of a ray's polarisation matrix that these antennas do not multiply by zero. */
  private readonly heard: number[];

  constructor(
    private readonly path: Path,
    clusters: Clusters,
    private readonly seed: number,
    private readonly spare: SpareArrays,
  ) {
    [this.receive, this.transmit] = (['receive', 'transmit'] as const).map((side) =>
      ends.get([clusters.profile, side, clusters[side]], () => endOf(clusters, side)),
    );
    const { heading } = path.scattered;
    this.factors = factorsKept.get([clusters.profile, heading], () =>
      Float64Array.from(
        this.receive.directions.flatMap((direction) => levelPartOf(direction, heading)),
        coarse,
      ),
    );
    this.perCluster = RAYS + Number(path.taps.direct !== undefined);
    const has = ({ slants }: End, part: number): boolean => slants.some((slant) => slant[part] !== 0);
    this.heard = [0, 1, 2, 3].filter((entry) => has(this.receive, entry >> 1) && has(this.transmit, entry & 1));
    this.leak = 10 ** (-anglesOf(clusters).crossPolarDb / 20);
  }

  /** So many realizations, and so many pairs, from the first of each. */
  draw(
    [first, count]: number[],
    pairs: number[],
    gain: number,
    floats: Float32ArrayConstructor | Float64ArrayConstructor,
  ): ClusterDraw {
    const { path, perCluster, leak } = this;
    const { shares, direct: { kFactor = 0 } = {} } = path.taps;
    const rays = count * shares.length * perCluster;
    const [real, imag] = [0, 1].map(() => this.spare.take(floats, rays * pairs[1]).fill(0));
    const draw = { table: emptyRays(rays, path.trajectory.across ? 2 : 1, this.spare), real, imag };
    const runs = runsOf(this.receive, this.transmit, pairs);
    const matrix = new Float64Array(8);
    for (let realization = first, block = 0; realization < first + count; realization++) {
      const [angles, phases] = (['angle', 'phase'] as const).map((purpose) =>
        randomKeys(this.seed, realization, purpose),
      );
      const putEntry = (entry: number, size: number, index: number): void => {
        const angle = TURN * uniform(phases, index);
        matrix[2 * entry] = size * Math.cos(angle);
        matrix[2 * entry + 1] = size * Math.sin(angle);
      };
      for (const [cluster, share] of shares.entries()) {
        const size = gain * Math.sqrt(share / (kFactor + 1) / RAYS);
        const [zeniths, departures, departureZeniths] = [0, 1, 2].map((order) =>
          shuffled(RAYS, angles, (3 * cluster + order) * RAYS),
        );
        for (let ray = 0; ray < RAYS; ray++) {
          for (const entry of this.heard)
            putEntry(entry, entry % 3 ? size * leak : size, 4 * (cluster * RAYS + ray) + entry);
          const arrival = (cluster * RAYS + ray) * RAYS + zeniths[ray];
          const departure = (cluster * RAYS + departures[ray]) * RAYS + departureZeniths[ray];
          this.putRay(draw, block, ray, arrival, departure, matrix, runs, pairs[1]);
        }
        if (cluster === 0 && perCluster > RAYS) {
          matrix.fill(0);
          for (const entry of [0, 3]) putEntry(entry, (entry ? -gain : gain) * Math.sqrt(kFactor / (kFactor + 1)), -1);
          const last = this.receive.directions.length - 1;
          this.putRay(draw, block, RAYS, last, last, matrix, runs, pairs[1]);
        }
        block++;
      }
    }
    return draw;
  }

  /** @param block Which realization's cluster. @param matrix Its polarisation's, as four interleaved complex values. */
  private putRay(
    { table, real, imag }: ClusterDraw,
    block: number,
    ray: number,
    arrival: number,
    departure: number,
    matrix: Float64Array,
    runs: PairRun[],
    pairs: number,
  ): void {
    const { receive, transmit, perCluster } = this;
    const at = (block * perCluster + ray) * (2 + table.factors);
    table.values[at] = 1;
    for (let axis = 0; axis < table.factors; axis++) table.values[at + 2 + axis] = this.factors[2 * arrival + axis];

    const { places, fields } = transmit;
    let out = block * pairs * perCluster + ray;
    for (const { hears, sends, heardAt, from, to } of runs) {
      const x =
        hears[0] * (matrix[0] * sends[0] + matrix[2] * sends[1]) +
        hears[1] * (matrix[4] * sends[0] + matrix[6] * sends[1]);
      const y =
        hears[0] * (matrix[1] * sends[0] + matrix[3] * sends[1]) +
        hears[1] * (matrix[5] * sends[0] + matrix[7] * sends[1]);
      const here = 2 * (arrival * receive.places + heardAt);
      const a = x * receive.fields[here] - y * receive.fields[here + 1];
      const b = x * receive.fields[here + 1] + y * receive.fields[here];
      for (let there = 2 * (departure * places + from), end = there + 2 * (to - from); there < end; there += 2) {
        const c = fields[there];
        const d = fields[there + 1];
        real[out] = a * c - b * d;
        imag[out] = a * d + b * c;
        out += perCluster;
      }
    }
  }
}

/** One pair's weights, as the amplitudes and phases of the rays themselves. */
export function weightedRays({ table, real, imag }: ClusterDraw): RayTable {
  const [values, step] = [table.values, 2 + table.factors];
  for (let ray = 0; ray < real.length; ray++) {
    values[ray * step] = Math.hypot(real[ray], imag[ray]);
    values[ray * step + 1] = (Math.atan2(imag[ray], real[ray]) / TURN + 1) % 1;
  }
  return table;
}
