/** What the editors of Perl files share. */
import type { Entry } from '../../read/manifest/literal';
import type { Fix } from '../../model/finding';
import type { Token } from '../../read/syntax/token';
import type { Addition } from './editor';
import { aligner } from './style';
import { indentAt, insert, lineStart, NoSafeEdit, replace, type Edit, type Piece } from './text';

/** The quote that a neighbour uses, or a single one. */
export function quoteOf(token: Token | null | undefined): string {
  return token?.text.startsWith('"') ? '"' : "'";
}

/** `separator` is asked only for an entry that has no version yet. */
export function raiseEntry(
  text: string,
  { declaration, name, version }: Entry,
  raised: string,
  separator: (width: number) => string,
): Edit[] {
  const quote = quoteOf(version?.kind === 'string' ? version : name);
  const written = quote + raised + quote;
  if (version) return replace(text, version.start, version.end, written);
  if (declaration.range !== '0' || name.kind === 'words') throw new NoSafeEdit('its version is computed');
  return replace(text, name.end, name.end, separator(name.text.length) + written);
}

export function pieceBetween(text: string, tokens: readonly Token[], first: Token, last: Token): Piece {
  const comments = tokens
    .slice(first.index, last.index)
    .flatMap(({ end, index }) => text.slice(end, tokens[index + 1]?.start).match(/[ \t]*#[^\r\n]*/g) ?? []);
  return { start: first.start, end: last.end, comments };
}

/** Where additions go in line, their comments stand above the statement. */
export function commentsAbove(text: string, statement: Token, additions: readonly Addition[]): Edit {
  const indent = indentAt(text, statement.start);
  const lines = additions.flatMap(({ comments }) =>
    comments.filter(Boolean).map((comment) => `${indent}${comment.trim()}\n`),
  );
  return insert(lineStart(text, statement.start), lines.join(''));
}

export function separatorAmong(
  text: string,
  neighbours: readonly Entry[],
  fallback: string,
): (width: number) => string {
  const separators = neighbours.flatMap(({ name, version }) => {
    const between = version ? text.slice(name.end, version.start) : '';
    return version && /^[ \t]*(?:,|=>)[ \t]*$/.test(between)
      ? { column: version.start - lineStart(text, version.start), text: between, nameWidth: name.text.length }
      : [];
  });
  return aligner(separators, fallback);
}

/** Writes `'Name' => '1.2'` in the style of its neighbours. Without `always`, a version of 0 is written only if they do. */
export function pairWriter(
  text: string,
  neighbours: readonly Entry[],
  fallback: string,
  always: boolean,
): (fix: Fix) => string {
  const model = neighbours.findLast((entry) => entry.declaration.module !== 'perl') ?? neighbours.at(-1);
  const quote = quoteOf(neighbours.findLast(({ name }) => name.kind === 'string')?.name);
  const zero = neighbours.findLast(({ version }) => /^['"]?0['"]?$/.test(version?.text ?? ''))?.version?.text;
  const separator = separatorAmong(text, neighbours, fallback);
  return ({ module, version }) => {
    const name = quote + module + quote;
    if (version === '0' && !always && (!zero || !model?.version)) return name;
    return name + separator(name.length) + (version === '0' ? (zero ?? '0') : quote + version + quote);
  };
}
