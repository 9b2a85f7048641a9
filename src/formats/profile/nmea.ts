// NMEA 0183, from any talker. A receiver tells of one moment in several sentences, which become one point here.

import { counted, type Report } from '../messages.js';
import { DAY } from '../text/stamps.js';
import { degreesAndMinutes } from './coordinates.js';
import type { ProfileFormat } from './format.js';
import { Log, type Point } from './log.js';

interface Sentence {
  time?: number;
  /** The field of the latitude, which its hemisphere and the longitude follow. */
  position?: number;
  knots?: number;
  date?: number;
  isVoid(fields: string[]): boolean;
}

/** The numbers of the fields, with the sentence's name as 0. */
const SENTENCES: Record<string, Sentence> = {
  RMC: { time: 1, position: 3, knots: 7, date: 9, isVoid: (fields) => fields[2] !== 'A' || fields[12] === 'N' },
  GGA: { time: 1, position: 2, isVoid: (fields) => !(Number(fields[6]) > 0) },
  GNS: { time: 1, position: 2, isVoid: (fields) => /^N*$/.test(fields[6] ?? '') },
  GLL: { time: 5, position: 1, isVoid: (fields) => fields[6] === 'V' },
  VTG: { knots: 5, isVoid: (fields) => fields[6] !== 'N' || fields[9] === 'N' },
};

/** Loggers put their own stamps around a sentence, and receivers mix binary messages in. */
const SENTENCE = /\$(?!P)[A-Z]{2}((RMC|GGA|GNS|GLL|VTG),[\w.,+ -]{0,200})(?:\*([\dA-Fa-f]{2}))?/g;
const ANY_SENTENCE = /\$G[A-Z]{4},[\w.,+-]{0,200}(?:\*[\dA-F]{2}|$)|\$[A-Z]{2}(?:RMC|GGA|GLL),[\d,]/gm;
const KNOT = 1852 / 3600;

function* linesIn(text: Iterable<string>): Generator<string> {
  let rest = '';
  for (const part of text) {
    // A CR at the very end may be half of a CRLF.
    const lines = (rest + part).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop() ?? '';
    yield* lines;
    // With no line ends at all, cut before the last sentence.
    if (lines.length === 0 && rest.length > part.length) {
      const cut = Math.max(rest.lastIndexOf('$'), rest.length - 256);
      yield rest.slice(0, cut);
      rest = rest.slice(cut);
    }
  }
  yield rest;
}

function checksumOf(sentence: string): number {
  let sum = 0;
  for (let at = 1; sentence[at] !== '*'; at++) sum ^= sentence.charCodeAt(at);
  return sum;
}

function secondsOf(hhmmss = ''): number {
  const [, hours, minutes, seconds] = /^(\d\d)(\d\d)(\d\d(?:\.\d*)?)$/.exec(hhmmss) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

function dayOf(ddmmyy = ''): number {
  const [, day, month, year] = (/^(\d\d)(\d\d)(\d\d)$/.exec(ddmmyy) ?? []).map(Number);
  return Date.UTC(year + (year < 80 ? 2000 : 1900), month - 1, day) / (1000 * DAY);
}

interface Moment extends Point {
  /** Since 1970, or NaN. `time` is the time of day. */
  day: number;
}

function takeFields(moment: Moment, { position, knots, date }: Sentence, fields: string[]): void {
  if (position !== undefined && moment.latitude === undefined) {
    const [latitude, longitude] = [position, position + 2].map(
      (at) => degreesAndMinutes(Number(fields[at] || NaN)) * (/[SW]/.test(fields[at + 1]) ? -1 : 1),
    );
    if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) Object.assign(moment, { latitude, longitude });
  }
  // VTG has no time, and may belong to the next moment: it only fills in.
  if (knots !== undefined && fields[knots] && (date !== undefined || moment.speed === undefined))
    moment.speed = Number.isFinite(Number(fields[knots])) ? Number(fields[knots]) * KNOT : undefined;
  if (date !== undefined) moment.day = dayOf(fields[date]);
}

function read(text: Iterable<string>, report: Report): Log[] {
  const log = Object.assign(new Log(report, 'reading'), { trustsSpeeds: true, minusOne: -KNOT });
  let moment: Moment | undefined;
  let [days, firstDay, before] = [0, NaN, NaN];
  const damaged = { count: 0, line: 0 };
  let hasChecksums = false;

  /** Only RMC has the date. Without it, a clock that falls back by over half a day has passed midnight. */
  function finish(done: Moment): void {
    if (done.latitude === undefined) {
      log.add({ time: NaN, line: done.line });
      return;
    }
    if (done.time < before - DAY / 2) days++;
    if (Number.isNaN(firstDay)) firstDay = done.day - days;
    if (!Number.isNaN(done.day)) days = done.day - firstDay;
    before = done.time;
    log.add({ ...done, time: days * DAY + done.time });
  }

  let line = 0;
  for (const content of linesIn(text)) {
    line++;
    for (const [whole, body, name, checksum] of content.matchAll(SENTENCE)) {
      // Where the others have a checksum, one that lacks it was cut short.
      if (checksum ? checksumOf(whole) !== Number.parseInt(checksum, 16) : hasChecksums) {
        damaged.count++;
        damaged.line ||= line;
        continue;
      }
      hasChecksums ||= checksum !== undefined;
      const [sentence, fields] = [SENTENCES[name], body.split(',').map((field) => field.trim())];
      const time = sentence.time === undefined ? moment?.time : secondsOf(fields[sentence.time]);
      if (time === undefined) continue;
      if (!moment || !Object.is(time, moment.time)) {
        if (moment) finish(moment);
        moment = { time, line, day: NaN };
      }
      if (!sentence.isVoid(fields)) takeFields(moment, sentence, fields);
    }
  }
  if (moment) finish(moment);

  const losses = `${counted(damaged.count, 'sentence')} with a wrong or missing checksum, first on line ${damaged.line}`;
  const lost = log.lacking('latitudes');
  if (lost.length === log.length)
    throw report.error(
      damaged.count > log.length
        ? `there are ${losses}, and no sound one with a fix`
        : 'no RMC, GGA, GNS or GLL sentence has a fix',
    );
  if (damaged.count > 0) report.warn(`left out ${losses}`);
  log.leaveOut(lost, 'with no fix');
  return [log];
}

/** A table may quote a sentence or two in its heading. */
function recognises(head: string): boolean {
  const count = head.match(ANY_SENTENCE)?.length ?? 0;
  return count >= Math.min(10, head.split(/[\r\n]+/).length / 4);
}

export const nmea: ProfileFormat = {
  name: 'NMEA',
  extensions: ['nmea', 'nma'],
  recognises,
  read,
};
