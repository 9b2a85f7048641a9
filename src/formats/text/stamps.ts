// Dates and clock times as loggers and spreadsheets write them. Date.parse differs between engines, takes the local
// zone and drops everything under a millisecond.

export interface Stamp {
  /** Days since 1970 if the day comes first, and if the month does. NaN where that is no date. */
  days?: [dayFirst: number, monthFirst: number];
  /** Whole seconds into the day, in UTC if a zone is given. Absent from a date alone. */
  seconds?: number;
  fraction: number;
  /** Two fields alone, such as 12:30, may be hours and minutes or minutes and seconds. `seconds` takes the second view. */
  isShort?: boolean;
}

/** In seconds. */
export const DAY = 86_400;
/** Times from here up are dates, and no offset into the recording. */
export const EARLIEST_EPOCH = 1e8;

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const COMPACT = /^(\d{4})(\d\d)(\d\d)[t_](\d\d)(\d\d)(\d\d)/;
/** ctime and `date` put the year after the time. */
const YEAR_LAST = /^([a-z]{3} \d\d?) (\d\d?:.*) (\d{4})$/;
const CLOCK =
  /(?:^|,? (?:at )?|(?<=\d)[t_])(\d{1,4}):([0-5]?\d)(?::([0-5]?\d|60))?(?:[.,:](\d+))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?(?:([+-])(\d\d?):?(\d\d)?)?(?: utc| \(.*\))?$/;

function dayOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / (1000 * DAY) : NaN;
}

function parseDate(text: string): Stamp['days'] {
  const same = (days: number): Stamp['days'] => [days, days];
  const elapsed = /^(\d{1,5}) days?$/.exec(text);
  if (elapsed) return same(Number(elapsed[1]));

  const numeric = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,2}|\d{4})$/.exec(text);
  if (numeric) {
    const [first, second, third] = [numeric[1], numeric[3], numeric[4]].map(Number);
    if (numeric[1].length === 4) return same(dayOf(first, second, third));
    if (numeric[4].length === 1) return undefined;
    return numeric[2] === '.'
      ? same(dayOf(third, second, first))
      : [dayOf(third, second, first), dayOf(third, first, second)];
  }
  const named =
    /^(?:(\d\d?)(?:st|nd|rd|th|\.)?[- ]([a-z]{3,9})\.?|([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?),?[- ](\d\d|\d{4})$/.exec(
      text,
    );
  const month = named ? MONTHS.indexOf((named[2] ?? named[3]).slice(0, 3)) + 1 : 0;
  return named && month > 0 ? same(dayOf(Number(named[5]), month, Number(named[1] ?? named[4]))) : undefined;
}

export function parseStamp(cell: string): Stamp | undefined {
  const text = cell
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(YEAR_LAST, '$1 $3 $2')
    .replace(COMPACT, '$1-$2-$3 $4:$5:$6');
  const clock = CLOCK.exec(text);
  const dateText = clock ? text.slice(0, clock.index) : text;
  const days = parseDate(dateText);
  if (!clock) return days && { days, fraction: 0 };
  if (dateText !== '' && !days) return undefined;

  const [, first, second, third, decimals, half, sign, zoneHours, zoneMinutes] = clock;
  const fraction = decimals ? Number(`0.${decimals}`) : 0;
  if (third === undefined && !days && !half) {
    return { seconds: 60 * Number(first) + Number(second), fraction, isShort: decimals === undefined };
  }
  const hours = half ? (Number(first) % 12) + (half === 'p' ? 12 : 0) : Number(first);
  const zone = sign ? (sign === '-' ? -60 : 60) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0)) : 0;
  return { days, seconds: 3600 * hours + 60 * Number(second) + Number(third ?? 0) - zone, fraction };
}
