import { catalog, type Transmitter } from 'wignerscope';
import { hasPlan } from '../plan/plan-view.js';
import type { Form } from './form.js';
import { addParameterControls, exampleOf, menuOf } from './parameter-controls.js';
import { ACCELERATION, DEGREES, SPEED } from './units.js';

const PATH = 'channel.transmitter';
const DISTANT = 'distant';
const ONCOMING = { speed: 15, heading: Math.PI };

/** A scenario can also give it a profile, a route and a scattering. */
function addVehicleControls(form: Form): void {
  const { store } = form;
  const field = (name: string) => ({
    path: `${PATH}.motion.${name}`,
    fallback: 0,
    set: (value: number) => ({
      [`${PATH}.motion`]: { speed: 0, ...store.get<object>(`${PATH}.motion`), [name]: value },
    }),
    when: () => store.get(`${PATH}.kind`) === 'mobile' && !store.get(`${PATH}.motion.times`),
  });
  form.quantity({ ...field('speed'), label: 'Its speed', hint: 'At time zero.', unit: SPEED, slider: [0, 100, 0.5] });
  form.quantity({
    ...field('acceleration'),
    label: 'Its acceleration',
    hint: 'Negative to brake.',
    unit: ACCELERATION,
    slider: [-15, 15, 0.1],
  });
  form.quantity({
    ...field('heading'),
    label: 'Its heading',
    hint: 'Anticlockwise from east.',
    unit: DEGREES,
    slider: [-180, 180, 1],
  });
}

export function addTransmitterControls(form: Form, readAsRoute: (on: boolean) => void): void {
  const { store } = form;
  const chosen = (): string => store.get<string>(`${PATH}.kind`) ?? DISTANT;
  form.choice<string>(
    {
      label: 'Transmitter',
      hint: 'A near one changes the shift as it is passed.',
      path: `${PATH}.kind`,
      fallback: DISTANT,
      set: (kind) => {
        const example = { ...exampleOf(catalog.transmitters, kind), ...(kind === 'mobile' && { motion: ONCOMING }) };
        const transmitter = kind === DISTANT ? undefined : (example as Transmitter);
        // A period that suits one car would alias the shift of two, or of a satellite.
        const period = (kind === 'satellite' || kind === 'mobile') && { samplePeriod: undefined };
        return form.changeChannel({ transmitter, ...period }, { 'view.plan': undefined });
      },
    },
    { 'Far away': DISTANT, ...menuOf(catalog.transmitters) },
  );
  addParameterControls(form, catalog.transmitters, PATH, chosen);
  addVehicleControls(form);
  form.toggle({
    label: 'Plan view',
    hint: 'The way and the transmitter, beside the picture.',
    get: () => hasPlan(store.scenario.channel, store.view),
    set: (on) => ({ 'view.plan': on }),
  });
  form.toggle({
    label: 'GPS track as a route',
    hint: 'Keeps its turns, and not only its speed.',
    get: () => store.view.gpsRoute,
    set: (on) => void readAsRoute(on),
  });
}
