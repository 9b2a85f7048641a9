import type { Scattering } from 'wignerscope';
import { catalog } from 'wignerscope';
import { powerDelayProfile } from 'wignerscope/auto';
import { hasOwnSpectra } from '../state/motion.js';
import type { Form } from './form.js';
import { addParameterControls, exampleOf, menuOf } from './parameter-controls.js';
import { DEGREES, RATIO } from './units.js';

type Kind = Scattering['kind'];
type Cluster = Extract<Scattering, { kind: 'mixture' }>['clusters'][number];

const degrees = (angle: number): number => angle * DEGREES.size;
const beam = (angle: number): Cluster => ({
  weight: 1,
  scattering: { kind: 'vonMises', meanAngle: degrees(angle), concentration: 8 },
});

const MENU = menuOf([...catalog.scatterings, { label: 'Mixture', kind: 'mixture' }]);

/** A change of kind keeps the mean angle. */
function firstOfKind(kind: Kind, meanAngle?: number): object {
  if (kind === 'mixture') return { kind, clusters: [beam(30), beam(140)] };
  const example = exampleOf(catalog.scatterings, kind);
  return 'meanAngle' in example && meanAngle !== undefined ? { ...example, meanAngle } : example;
}

/** @param path Of the channel's scattering, or of one cluster's. */
export function addScatteringControls(form: Form, path: string, openFile?: () => void): void {
  const { store } = form;
  const chosen = (): Kind => store.get<Kind>(`${path}.kind`) ?? 'isotropic';
  const is = (kind: Kind) => (): boolean => chosen() === kind;
  const isWhole = path === 'channel.scattering';
  const clusters = (): Cluster[] => store.get<Cluster[]>(`${path}.clusters`) ?? [];

  form.choice<Kind>(
    {
      label: 'Shape',
      hint: 'How the arriving power is spread over angle.',
      path: `${path}.kind`,
      fallback: 'isotropic',
      when: () => !hasOwnSpectra(store.scenario.channel),
      set: (kind) => {
        const scattering = firstOfKind(kind, store.get(`${path}.meanAngle`)) as Scattering;
        return isWhole ? form.changeChannel({ scattering }) : { [path]: scattering };
      },
    },
    { ...MENU, ...(isWhole && { 'None (direct ray)': 'none' }) } as Record<string, Kind>,
  );
  addParameterControls(form, catalog.scatterings, path, chosen);
  if (openFile) form.button({ label: 'Open a table', hint: 'CSV of angle and power.', when: is('table') }, openFile);

  const setClusters = (next: Cluster[]): void => store.edit({ [`${path}.clusters`]: next });
  form.button({ label: 'Add a cluster', hint: 'Each has its own shape and weight.', when: is('mixture') }, () =>
    setClusters([...clusters(), beam(-90)]),
  );
  form.repeat(
    () => clusters().length,
    'Cluster',
    (cluster, index) => {
      const own = `${path}.clusters.${index}`;
      cluster.quantity({
        label: 'Weight',
        hint: 'Against the other clusters.',
        path: `${own}.weight`,
        unit: RATIO,
        slider: [0.1, 10, 'log'],
      });
      addScatteringControls(cluster, `${own}.scattering`);
      cluster.button({ label: 'Remove', hint: 'The others share its power.', when: () => clusters().length > 1 }, () =>
        setClusters(clusters().toSpliced(index, 1)),
      );
    },
  );
}

export function addLineOfSightControls(form: Form): void {
  const { store } = form;
  const when = (): boolean => store.scenario.channel.lineOfSight !== undefined;
  const hasMast = (): boolean => ['fixed', 'trackside', 'mobile'].includes(store.get('channel.transmitter.kind') ?? '');
  const ownRay = (): number | undefined => powerDelayProfile(store.scenario.channel).ownKFactor;
  const set = (on: boolean): undefined =>
    form.changeChannel({ lineOfSight: on ? { kFactor: ownRay() ?? 1, angle: degrees(60) } : undefined });
  form.toggle({
    label: 'Line of sight',
    hint: 'Adds one direct ray to the scattered power.',
    get: when,
    set,
    when: () => ownRay() === undefined,
  });
  form.toggle({
    label: 'Own direct ray',
    hint: 'In place of the one that the delay profile has.',
    get: when,
    set,
    when: () => ownRay() !== undefined,
  });
  form.quantity({
    label: 'K factor',
    hint: 'Direct over scattered power. 6dB works too.',
    path: 'channel.lineOfSight.kFactor',
    unit: RATIO,
    slider: [0.01, 100, 'log'],
    when: () => when() && store.get('channel.scattering.kind') !== 'none',
  });
  form.quantity({
    label: 'Ray angle',
    hint: 'Where the direct ray comes from.',
    path: 'channel.lineOfSight.angle',
    fallback: 0,
    unit: DEGREES,
    slider: [-180, 180, 1],
    when: () => when() && !hasMast(),
  });
}
