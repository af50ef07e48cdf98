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

function topOfComments(text: string, offset: number): number {
  let start = lineStart(text, offset);
  while (start > 0 && /^[ \t]*(?:#(?!!)|;[ \t]*\w)/.test(text.slice(lineStart(text, start - 1), start)))
    start = lineStart(text, start - 1);
  return start;
}

/** Above the comments that stand right before the line: they belong to it. */
export function linesBefore(text: string, offset: number, lines: readonly string[]): Edit {
  return insert(topOfComments(text, offset), lines.map((line) => `${line}\n`).join(''));
}

export function linesAtEnd(text: string, lines: readonly string[], isApart: boolean): Edit {
  const ending = text === '' || text.endsWith('\n') ? '' : '\n';
  const gap = isApart && text.trim() !== '' && !/\n\s*\n$/.test(text.slice(-20) + ending) ? '\n' : '';
  return insert(text.length, ending + gap + lines.map((line) => `${line}\n`).join(''));
}

/** Comment lines above an entry are its own, unless they may head a group. */
function ownLinesAbove(text: string, start: number, end: number): number {
  const next = nextLine(text, end);
  const isLast = /^\s*(?:$|[#;})\][])/.test(text.slice(next, lineEnd(text, next)));
  const top = topOfComments(text, start);
  return isLast && top > 0 ? top : lineStart(text, start);
}

/** Cuts a piece out, with its lines if nothing else is on them. Its comments are given back, or else stay behind. */
export function cut(
  text: string,
  { start, end, comments }: Piece,
  isMoved: boolean,
): { edit: Edit; comments: string[] } {
  const isAlone = startsLine(text, start) && endsLine(text, end);
  const rest = text.slice(end, lineEnd(text, end));
  const own = isAlone && rest.trim() ? [...comments, rest.trimEnd()] : comments;
  // Left bare, a comment would seem to be about the next entry.
  const left = (isMoved ? [] : own).map(
    (comment) => `${isAlone ? indentAt(text, start) : ''}${comment.trim()} (no longer required)\n`,
  );
  if (!isAlone) {
    const before = text.slice(lineStart(text, start), start);
    const [from, to] = endsLine(text, end)
      ? [start - before.length + before.trimEnd().length, end]
      : [start, end + rest.length - rest.trimStart().length];
    return { edit: { start: from, end: to, text: left.join('') }, comments: isMoved ? own : [] };
  }
  const top = isMoved ? ownLinesAbove(text, start, end) : lineStart(text, start);
  const above = text.slice(top, lineStart(text, start)).match(/\S[^\r\n]*/g) ?? [];
  const all = above.length > 0 && own.length === 0 ? [...above, ''] : [...above, ...own];
  return {
    edit: { start: top, end: nextLine(text, end), text: left.join('') },
    comments: isMoved ? all : [],
  };
}
