/** Edits to a file's text that leave every other byte as it is. */

/** An edit cannot be made safely. The message says why. */
export class NoSafeEdit extends Error {}

/** Its text has `\n` for a line end. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** A declaration's stretch of the text, and the comments within it. */
export interface Piece {
  start: number;
  end: number;
  comments: string[];
}

/** The one that most lines have. */
export function lineEndingOf(text: string): string {
  return 2 * (text.split('\r\n').length - 1) > text.split('\n').length - 1 ? '\r\n' : '\n';
}

/** Edits at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[], ending: string): string {
  let [result, at] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) throw new NoSafeEdit('two edits would meet');
    result += text.slice(at, edit.start) + edit.text.replaceAll('\n', ending);
    at = edit.end;
  }
  return result + text.slice(at);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line's end, before its line ending. */
export function lineEnd(text: string, offset: number): number {
  const newline = text.indexOf('\n', offset);
  return newline < 0 ? text.length : text[newline - 1] === '\r' ? newline - 1 : newline;
}

function nextLine(text: string, offset: number): number {
  return text.indexOf('\n', offset) + 1 || text.length;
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

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** A comment that stands apart at the end of the line keeps its column. */
export function replace(text: string, start: number, end: number, inserted: string): Edit[] {
  const [, before = '', gap = ''] = /^([^#]*?)( {2,})[#;]/.exec(text.slice(end, lineEnd(text, end))) ?? [];
  const width = Math.max(1, gap.length + end - start - inserted.length);
  const at = end + before.length;
  return [
    { start, end, text: inserted },
    ...(gap ? [{ start: at, end: at + gap.length, text: ' '.repeat(width) }] : []),
  ];
}

export function linesAfter(text: string, offset: number, lines: readonly string[]): Edit {
  const isEnded = text.includes('\n', offset);
  return insert(nextLine(text, offset), lines.map((line) => (isEnded ? `${line}\n` : `\n${line}`)).join(''));
}

/** Above the comments that stand right before the line: they belong to it. */
export function linesBefore(text: string, offset: number, lines: readonly string[]): Edit {
  let start = lineStart(text, offset);
  while (start > 0 && /^[ \t]*(?:#(?!!)|;[ \t]*\w)/.test(text.slice(lineStart(text, start - 1), start)))
    start = lineStart(text, start - 1);
  return insert(start, lines.map((line) => `${line}\n`).join(''));
}

export function linesAtEnd(text: string, lines: readonly string[], isApart: boolean): Edit {
  const ending = text === '' || text.endsWith('\n') ? '' : '\n';
  const gap = isApart && text.trim() !== '' && !/\n\s*\n$/.test(text.slice(-20) + ending) ? '\n' : '';
  return insert(text.length, ending + gap + lines.map((line) => `${line}\n`).join(''));
}

/** Cuts a piece out, with its lines if nothing else is on them. Its comments are given back, or else stay behind. */
export function cut(
  text: string,
  { start, end, comments }: Piece,
  isMoved: boolean,
): { edit: Edit; comments: string[] } {
  const isAlone = startsLine(text, start) && endsLine(text, end);
  const rest = text.slice(end, lineEnd(text, end));
  const all = isAlone && rest.trim() ? [...comments, rest.trimEnd()] : comments;
  const left = (isMoved ? [] : all)
    .map((comment) => `${isAlone ? indentAt(text, start) : ''}${comment.trim()}\n`)
    .join('');
  const blanks = endsLine(text, end) ? 0 : rest.length - rest.trimStart().length;
  const [from, to] = isAlone ? [lineStart(text, start), nextLine(text, end)] : [start, end + blanks];
  return { edit: { start: from, end: to, text: left }, comments: isMoved ? all : [] };
}
