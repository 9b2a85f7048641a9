import type { Motion } from 'wignerscope';
import { profileFormats } from 'wignerscope/formats';
import type { Opener } from '../files/opener.js';
import { isIonospheric, isRoute } from '../state/motion.js';
import type { Form } from './form.js';
import { ACCELERATION, DEGREES, GIGAHERTZ, MILLISECONDS, SECONDS, SPEED } from './units.js';

/** A longer list of points is for a file, not a text field. */
export const MAX_TYPED_POINTS = 200;

const FORMS = { 'Steady acceleration': 'steady', 'Speed profile': 'profile', Route: 'route' } as const;
type MotionForm = (typeof FORMS)[keyof typeof FORMS];

const formOf = (motion: Motion): MotionForm => (isRoute(motion) ? 'route' : 'times' in motion ? 'profile' : 'steady');

/** A first profile goes up to the present speed and down again within the run, and a route made of that turns left midway. */
function reformed(motion: Motion, form: MotionForm, duration: number): Motion {
  const heading = ('times' in motion ? motion.headings?.[0] : undefined) ?? motion.heading;
  const facing = heading === undefined ? {} : { heading };
  if (form === 'steady')
    return { speed: 'times' in motion ? motion.speeds[0] : motion.speed, acceleration: 0, ...facing };
  const top = ('speed' in motion && Math.abs(motion.speed)) || 20;
  const { times, speeds } =
    'times' in motion
      ? motion
      : { times: [0, 0.25, 0.75, 1].map((share) => share * duration), speeds: [top / 4, top, top, top / 4] };
  if (form === 'profile') return { times, speeds, ...facing };
  // The user's own profile is given no turns that it never had.
  const turn = 'times' in motion ? 0 : Math.PI / 2;
  return { times, speeds, headings: times.map((_, at) => (heading ?? 0) + (at < times.length / 2 ? 0 : turn)) };
}

export function addMotionControls(form: Form, opener: Opener): void {
  const { store } = form;
  const points = (): number => store.get<number[]>('channel.motion.times')?.length ?? 0;
  const moves = (): boolean => !isIonospheric(store.scenario.channel);
  const accelerating = (): boolean => moves() && points() === 0;
  const typed = (): boolean => moves() && points() > 0 && points() <= MAX_TYPED_POINTS;

  form.quantity({
    label: 'Acceleration',
    hint: 'Drag it, and watch the ridges part.',
    path: 'channel.motion.acceleration',
    fallback: 0,
    unit: ACCELERATION,
    slider: [-15, 15, 0.1],
    when: accelerating,
  });
  form.quantity({
    label: 'Speed',
    hint: 'At time zero. Fields take units: 120km/h.',
    path: 'channel.motion.speed',
    unit: SPEED,
    slider: [0, 100, 0.5],
    when: accelerating,
  });
  const list = { list: true, when: typed };
  form.quantity({
    ...list,
    label: 'Times',
    hint: 'Rising, with spaces between.',
    path: 'channel.motion.times',
    unit: SECONDS,
  });
  form.quantity({
    ...list,
    label: 'Speeds',
    hint: 'One for each time, joined by straight lines.',
    path: 'channel.motion.speeds',
    unit: SPEED,
  });
  form.quantity({
    list: true,
    label: 'Headings',
    hint: 'One for each time, anticlockwise from east.',
    path: 'channel.motion.headings',
    unit: DEGREES,
    when: () => typed() && isRoute(store.scenario.channel.motion),
  });
  form.button(
    {
      label: 'Open a profile',
      hint: `Speeds or positions over time, as ${profileFormats}.`,
      when: () => moves() && !accelerating(),
    },
    () => opener.browse(),
  );
  form.quantity({
    label: 'Carrier',
    hint: 'The Doppler shift grows in step with it.',
    path: 'channel.carrierFrequency',
    unit: GIGAHERTZ,
    slider: [0.1, 100, 'log'],
    when: moves,
  });
  form.quantity({
    label: 'Duration',
    hint: 'From the first row to the last.',
    path: 'grid.duration',
    set: (duration) => ({ 'grid.duration': duration, 'grid.hop': undefined }),
    blank: 'automatic',
    unit: SECONDS,
    slider: [0.1, 100, 'log'],
  });
  form.quantity({
    label: 'Sample period',
    hint: 'Empty it to get one that never aliases.',
    path: 'channel.samplePeriod',
    blank: 'automatic',
    unit: MILLISECONDS,
    slider: [0.01, 10, 'log'],
  });
  form.choice<MotionForm>(
    {
      label: 'Motion',
      hint: 'A profile stops and goes. A route turns too.',
      when: moves,
      get: () => formOf(store.scenario.channel.motion),
      set: (chosen) => {
        if (chosen !== 'steady' && opener.model.hasTrack) return void opener.model.readAsRoute(chosen === 'route');
        const isStraight = chosen === 'route' && !accelerating();
        const duration = store.get<number>('grid.duration') ?? 4;
        const run = accelerating() ? { 'grid.duration': duration, 'grid.hop': undefined } : {};
        form.changeChannel({ motion: reformed(store.scenario.channel.motion, chosen, duration) }, run);
        if (isStraight)
          form.note(
            'A speed profile has no turns, so the route is straight. Type its headings, or open its GPS track again.',
          );
        return undefined;
      },
    },
    FORMS,
  );
}

export function addHeadingControl(form: Form): void {
  form.quantity({
    label: 'Heading',
    hint: 'Power from ahead is shifted upwards.',
    path: 'channel.motion.heading',
    fallback: 0,
    unit: DEGREES,
    slider: [-180, 180, 1],
    when: () => !isRoute(form.store.scenario.channel.motion),
  });
}
