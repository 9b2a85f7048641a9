// The jobs at the limits of what may be asked, on shaders that count their own loops' turns.
import { afterAll, expect, test } from 'vitest';
import { startCounting } from '../../bench/gpu-counts/host.js';
import { ISOTROPIC, ROUTE, TARGETS } from '../../bench/gpu-counts/jobs.js';

const counter = startCounting();
afterAll(() => counter.close());

const widest = { bins: 16, start: 70_000, hop: 3, smoothing: 65_535 };
const times = Array.from({ length: 200_000 }, (_, i) => i * 5e-4);

test.each([
  [
    'the longest wavelets, over one long row',
    {
      method: 'analyze',
      signal: 2 ** 17,
      args: [{ kind: 'scalogram', cycles: 200, band: [40, 900], bins: 8, rows: 1, reduce: 'max' }],
    },
  ],
  ['the most rays', { method: 'simulate', args: [ISOTROPIC, { samples: 256, rays: 8000 }] }],
  [
    'Gaussian fading on a route',
    {
      method: 'simulate',
      args: [
        { ...ISOTROPIC, motion: ROUTE },
        { samples: 256, generator: 'gaussian' },
      ],
    },
  ],
  [
    'the widest angular quadrature',
    {
      method: 'spectrum',
      args: [
        {
          ...ISOTROPIC,
          motion: { ...ROUTE, speeds: [2850, 2850, 2850] },
          scattering: { kind: 'sector', halfWidth: 1 },
        },
        { rows: 1, bins: 128 },
      ],
    },
  ],
  [
    'the most taps',
    {
      method: 'transmit',
      signal: 256,
      args: [{ ...ISOTROPIC, multipath: { taps: times.slice(0, 120).map((delay) => ({ delay, powerDb: 0 })) } }],
    },
  ],
  [
    'the most correlated antennas',
    {
      method: 'tapGains',
      args: [
        { ...ISOTROPIC, antennas: { receive: 4, transmit: 256, correlation: { transmit: 0, receive: 0.5 } } },
        { rows: 1 },
      ],
    },
  ],
  ['the widest smoothing', { method: 'analyze', signal: 140_000, args: [{ ...widest, rows: 400 }] }],
  ['its maximum', { method: 'analyze', signal: 140_000, args: [{ ...widest, rows: 2, hop: 900, reduce: 'max' }] }],
  [
    'its maximum, term by term',
    { method: 'analyze', signal: 140_000, args: [{ ...widest, rows: 1, reduce: 'max', smoothingWindow: 'bartlett' }] },
  ],
  [
    'an ambiguity in long blocks',
    { method: 'ambiguity', signal: 1e5, args: [{ maxDelay: 6000, maxDoppler: 0.01, bins: 9 }] },
  ],
  ['one in many blocks', { method: 'ambiguity', signal: 1e5, args: [{ maxDelay: 300, maxDoppler: 80, bins: 4096 }] }],
  [
    'the widest kernel',
    { method: 'analyze', signal: 140_000, args: [{ ...widest, rows: 2, kind: 'choiWilliams', selectivity: 1e-6 }] },
  ],
  [
    'a reassigned maximum over a long hop',
    { method: 'analyze', signal: 40_000, args: [{ kind: 'reassigned', bins: 16, rows: 1, reduce: 'max' }] },
  ],
  [
    'the narrowest band, with a knot at every sample',
    {
      method: 'spectrum',
      args: [
        { ...ISOTROPIC, motion: { times, speeds: times } },
        { rows: 30, start: 1e5, band: [0, 0.1], bins: 262_143, maxLag: 131_071 },
      ],
    },
  ],
  [
    'a knot at every sample',
    {
      method: 'spectrum',
      args: [
        { ...ISOTROPIC, motion: { times, speeds: times } },
        { rows: 1, start: 1e5, bins: 131_072 },
      ],
    },
  ],
])(
  'no invocation loops more than 16,384 times for %s',
  async (_, job) => {
    const [{ mostTurns }] = await counter.totals([job]);
    expect(mostTurns).toBeGreaterThan(100);
    expect(mostTurns).toBeLessThanOrEqual(TARGETS.turns);
  },
  300_000,
);
