// What GPX, TCX and KML share: XML that is read as it comes, and never held as a tree.
import { SaxesParser } from 'saxes';
import { quote, type Report } from '../messages.js';
import { DAY, parseStamp } from '../text/stamps.js';

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Record<string, string>, line: number): void;
  /** @param parents The elements around this one, innermost last. */
  close(name: string, text: string, parents: string[], line: number): void;
}

const MAX_DEPTH = 200;
const LONGEST_TEXT = 200;
const PROLOG = /^(?:\s|<\?[\s\S]*?\?>|<!--[\s\S]*?-->|<!doctype[^>[]*(?:\[[^\]]*\])?\s*>)*/i;
/** Made plain text, so that no entity is expanded and a bare ampersand in a name does no harm. */
const AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-f]{1,6});)/gi;
/** Loggers write these, and they hide no point. */
const HARMLESS =
  /disallowed character\.|entity|declaration|version|encoding|standalone|malformed comment|"\]\]>"|outside of root/;

export function isXml(head: string): boolean {
  return /^\s*<(?:\?xml|!--|!doctype|(?:\w+:)?(?:gpx|kml|TrainingCenterDatabase))/i.test(head);
}

export function rootOf(head: string): string | undefined {
  return /^<(?:[\w.-]+:)?([\w.-]+)/.exec(head.replace(PROLOG, ''))?.[1];
}

export function walkXml(text: Iterable<string>, visitor: XmlVisitor, report: Report): void {
  const parser = new SaxesParser();
  const open: string[] = [];
  let content = '';
  const hear = (part: string): void => {
    if (content.length < LONGEST_TEXT) content += part;
  };
  parser.on('text', hear);
  parser.on('cdata', hear);
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    if (open.push(name) > MAX_DEPTH) throw report.error(`line ${parser.line}: the XML is nested too deeply`);
    content = '';
    visitor.open(name, tag.attributes, parser.line);
  });
  parser.on('closetag', () => {
    visitor.close(open.pop() ?? '', content.trim().slice(0, LONGEST_TEXT), open, parser.line);
    content = '';
  });
  parser.on('error', ({ message }) => {
    if (HARMLESS.test(message)) return;
    const problem = message.replace(/^[\d:]+ |\.$/g, '').slice(0, 120);
    throw report.error(`line ${parser.line}, column ${parser.column} is not valid XML: ${problem}`);
  });
  for (const part of text) parser.write(part.replace(AMPERSAND, '&amp;'));
  if (open.length > 0)
    throw report.error(`the file is cut off at line ${parser.line}, before </${open[0].slice(0, 60)}>`);
  parser.close();
}

/** NaN for what is no number. */
export function numberIn(text = ''): number {
  const value = Number(text.trim().replace(',', '.') || NaN);
  return Number.isFinite(value) ? value : NaN;
}

/** Makes a reader of timestamps, which counts from the first day that it meets so as to keep their fractions. */
export function stampReader(report: Report): (text: string, line: number) => number {
  let firstDay: number | undefined;
  return (text, line) => {
    if (text === '') return NaN;
    const { days, seconds, fraction = 0 } = parseStamp(text) ?? {};
    if (!days || seconds === undefined || days[0] !== days[1])
      throw report.error(`line ${line}: ${quote(text)} is not a time such as 2024-05-17T09:30:00Z`);
    firstDay ??= days[0];
    return (days[0] - firstDay) * DAY + seconds + fraction;
  };
}

export function positionOf(
  lat: string,
  lon: string,
  line: number,
  report: Report,
): [latitude: number, longitude: number] {
  const [latitude, longitude] = [numberIn(lat), numberIn(lon)];
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360) return [latitude, longitude];
  throw report.error(`line ${line}: lat ${quote(lat)} and lon ${quote(lon)} are no place`);
}
