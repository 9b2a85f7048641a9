// The text of the metadata is edited in place. Parsed and written again, it would lose its layout and its long numbers.
import { partsOfJson } from '../json.js';
import type { Report } from '../messages.js';
import type { Recording } from '../recording.js';
import { type AnnotationBox, annotationBoxes, capturesOf, changesIn, type Fields, retuningOf } from './boxes.js';
import { indexOf, unquoteIndices } from './long-indices.js';

/** Lays out the parts of an object or a list, which itself lies `depth` levels in, as the rest of the file does. */
function layoutOf(text: string): (brackets: '{}' | '[]', parts: string[], depth: number) => string {
  const [, newline = '', indent = ''] = /^\s*\{[ \t]*(\r\n?|\n)([ \t]*)/.exec(text) ?? [];
  const lineAt = (depth: number): string => newline + indent.repeat(depth);
  return ([open, close], parts, depth) =>
    open + parts.map((part) => lineAt(depth + 1) + part).join(',') + (parts.length > 0 ? lineAt(depth) : '') + close;
}

function editedMembers(object: string, changes: Fields): string[] {
  const members = new Map(partsOfJson(object).map(({ name, from, to }) => [name, object.slice(from, to)]));
  for (const [name, value] of Object.entries(changes)) {
    if (value === undefined) members.delete(name);
    else members.set(name, JSON.stringify(value));
  }
  return [...members].map(([name, value]) => {
    const member = `${JSON.stringify(name)}: ${value}`;
    return name === 'core:sample_start' ? unquoteIndices(member) : member;
  });
}

/** Zero for an annotation that has no valid one. */
function startOf(annotation: string): bigint {
  const part = annotation[0] === '{' && partsOfJson(annotation).find(({ name }) => name === 'core:sample_start');
  return part ? indexOf(annotation.slice(part.from, part.to).replaceAll('"', '')) : 0n;
}

/** The metadata with the rate and the centre that the recording was read at, on which the boxes were drawn. */
function withAxes(text: string, recording: Recording): string {
  const [layOut, retuning] = [layoutOf(text), retuningOf(recording)];
  const edited = (whole: string, name: string, edit: (part: string) => string): string => {
    const part = partsOfJson(whole).find((section) => section.name === name);
    if (part) return whole.slice(0, part.from) + edit(whole.slice(part.from, part.to)) + whole.slice(part.to);
    const end = whole.lastIndexOf('}');
    return `${whole.slice(0, end)}, "${name}": ${edit('[]')}${whole.slice(end)}`;
  };
  const rated = edited(text, 'global', (global) =>
    Number(JSON.parse(global)['core:sample_rate']) === recording.sampleRate
      ? global
      : layOut('{}', editedMembers(global, { 'core:sample_rate': recording.sampleRate }), 1),
  );
  if (retuning === 0) return rated;
  return edited(rated, 'captures', (list) => {
    const given = list[0] === '[' ? partsOfJson(list).map(({ from, to }) => list.slice(from, to)) : [];
    const { centre: first } = capturesOf(recording)[0];
    const captures = (given.length > 0 ? given : ['{"core:sample_start": 0}']).map((capture, at) => {
      const centre = JSON.parse(capture)['core:frequency'] ?? (at === 0 ? first : undefined);
      return centre === undefined
        ? capture
        : layOut('{}', editedMembers(capture, { 'core:frequency': Number(centre) + retuning }), 2);
    });
    return layOut('[]', captures, 1);
  });
}

/** The metadata with `boxes` for its annotations, any rate or centre that the user gave, and all else as it was. */
export function withAnnotations(
  metadata: string,
  recording: Recording,
  boxes: readonly AnnotationBox[],
  report: Report,
): string {
  const text = withAxes(metadata, recording);
  const sections = partsOfJson(text);
  const section = sections.find(({ name }) => name === 'annotations');
  const isList = section && text[section.from] === '[';
  if (section && !isList && text.slice(section.from, section.to) !== 'null') {
    throw report.error('"annotations" is not a list, so none can be added to it');
  }
  const given = isList ? partsOfJson(text, section.from).map(({ from, to }) => text.slice(from, to)) : [];
  const [before, changesOf, layOut] = [annotationBoxes(recording), changesIn(recording), layoutOf(text)];
  const written = boxes.map((box) => {
    const { index = -1 } = box;
    const own = before[index] && given[index];
    const changes = changesOf(box, own ? before[index] : undefined);
    return own && Object.keys(changes).length === 0 ? own : layOut('{}', editedMembers(own ?? '{}', changes), 2);
  });
  // Annotations that could not be read were never shown, so nobody has deleted them.
  const sorted = [...(before.length === 0 ? given : []), ...written]
    .map((annotation) => ({ annotation, start: startOf(annotation) }))
    .sort((a, b) => Number(a.start - b.start))
    .map(({ annotation }) => annotation);
  const list = layOut('[]', sorted, 1);
  if (section) return text.slice(0, section.from) + list + text.slice(section.to);
  const end = sections[sections.length - 1].to;
  return `${text.slice(0, end)}, "annotations": ${list}${text.slice(end)}`;
}
