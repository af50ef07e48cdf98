/** Small edits to a file's text that keep its line ends and its layout. */
import type { Token } from '../syntax/token';

/** An edit cannot be made safely. The message says why. */
export class NoSafeEdit extends Error {}

function lineEnding(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line's end, before its line ending. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline < 0 ? text.length : text[newline - 1] === '\r' ? newline - 1 : newline;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? '';
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === '';
}

/** Nothing but a comment follows on the line. */
export function endsLine(text: string, offset: number): boolean {
  return /^\s*(?:#|$)/.test(text.slice(offset, lineEnd(text, offset)));
}

export function splice(text: string, start: number, end: number, inserted: string): string {
  return text.slice(0, start) + inserted + text.slice(end);
}

export function addLinesAfter(text: string, offset: number, lines: string[]): string {
  const end = lineEnd(text, offset);
  return splice(text, end, end, lines.map((line) => lineEnding(text) + line).join(''));
}

/** Above the comments that stand right before the line: they belong to it. */
export function addLinesBefore(text: string, offset: number, lines: string[]): string {
  let start = lineStart(text, offset);
  while (start > 0 && /^[ \t]*#(?!!)/.test(text.slice(lineStart(text, start - 1), start)))
    start = lineStart(text, start - 1);
  return splice(text, start, start, lines.map((line) => line + lineEnding(text)).join(''));
}

export function appendLines(text: string, lines: string[], apart: boolean): string {
  const ending = lineEnding(text);
  const body = text === '' || text.endsWith('\n') ? text : text + ending;
  const gap = apart && body.trim() !== '' && !/\n\s*\n$/.test(body.slice(-20)) ? ending : '';
  return body + gap + lines.map((line) => line + ending).join('');
}

/** Cuts a piece out, with its line if nothing else is on it. The comment at its end is given back. */
export function cut(text: string, start: number, end: number): { text: string; comment: string } {
  if (!startsLine(text, start) || !endsLine(text, end)) {
    const blanks = /^[ \t]*/.exec(text.slice(end, lineEnd(text, end)))?.[0].length ?? 0;
    return { text: splice(text, start, endsLine(text, end) ? end : end + blanks, ''), comment: '' };
  }
  const stop = lineEnd(text, end);
  const next = text.indexOf('\n', stop);
  return {
    text: splice(text, lineStart(text, start), next < 0 ? stop : next + 1, ''),
    comment: text.slice(end, stop).trimEnd(),
  };
}

/** The quote that a neighbour uses, or a single one. */
export function quoteOf(token: Token | null | undefined): string {
  return token?.text.startsWith('"') ? '"' : "'";
}

/** What stands between a name and its version, padded to the same column where the neighbours are aligned. */
export function alignedSeparator(
  separators: { column: number; text: string; nameWidth: number }[],
  model: string,
  width: number,
): string {
  // One long name out of line does not undo the alignment of the rest.
  const isShared = (column: number) =>
    separators.filter((other) => other.column === column).length * 2 >= separators.length;
  const padded =
    separators.findLast(({ text, column }) => /\s\s/.test(text) && isShared(column)) ??
    (/\s\s/.test(model) ? separators.at(-1) : undefined);
  const tight = model.replace(/\s+/g, ' ');
  if (!padded) return tight;
  const padding = ' '.repeat(Math.max(0, padded.nameWidth + padded.text.length - width - tight.length));
  return tight.startsWith(',') ? tight + padding : padding + tight;
}

/** Where a new name goes: before the first that sorts after it if the list is sorted, else at the end. */
export function successorIn<T>(
  entries: readonly T[],
  nameOf: (entry: T) => string,
  name: string,
): T | undefined {
  const named = entries.filter((entry) => nameOf(entry) !== 'perl');
  if (name === 'perl') return entries[0];
  for (const key of [(text: string) => text.toLowerCase(), (text: string) => text]) {
    const keys = named.map((entry) => key(nameOf(entry)));
    if (keys.length > 1 && keys.every((each, at) => at === 0 || (keys[at - 1] ?? '') <= each))
      return named[keys.findIndex((each) => each > key(name))];
  }
  return undefined;
}
