/** Writes new entries as their neighbours are written: in their order, in their columns, with their comments. */
import { append, compareText, groupBy } from '../../model/collections';
import type { Addition } from './editor';

/** The last comment ends the line, and any others stand above it. */
export function commented(indent: string, line: string, { comments }: Pick<Addition, 'comments'>): string[] {
  return [
    ...comments.slice(0, -1).map((comment) => indent + comment.trim()),
    indent + line + (comments.at(-1) ?? ''),
  ];
}

export interface Separator {
  /** Where the version starts. */
  column: number;
  text: string;
  nameWidth: number;
}

/** What stands between a name of some width and its version, padded to the same column where the neighbours are aligned. */
export function aligner(separators: readonly Separator[], fallback: string): (width: number) => string {
  const model = separators.at(-1)?.text ?? fallback;
  const byColumn = groupBy(separators, ({ column }) => column);
  // One long name out of line does not undo the alignment of the rest.
  const isShared = (column: number) => (byColumn.get(column)?.length ?? 0) * 2 >= separators.length;
  const padded =
    separators.findLast(({ text, column }) => /\s\s/.test(text) && isShared(column)) ??
    (/\s\s/.test(model) ? separators.at(-1) : undefined);
  const tight = model.replace(/\s+/g, ' ');
  return (width) => {
    const padding = ' '.repeat(
      padded ? Math.max(0, padded.nameWidth + padded.text.length - width - tight.length) : 0,
    );
    return tight.startsWith(',') ? tight + padding : padding + tight;
  };
}

/** Groups the additions by the entry that they go before: in a sorted list the first that sorts after them, else none. */
export function bySuccessor<T>(
  entries: readonly T[],
  nameOf: (entry: T) => string,
  additions: readonly Addition[],
): Map<T | undefined, Addition[]> {
  const named = entries.filter((entry) => nameOf(entry) !== 'perl');
  const names = named.map(nameOf);
  const keyOf = [(name: string) => name.toLowerCase(), (name: string) => name].find(
    (key) => names.length > 1 && names.every((name, at) => key(names[at - 1] ?? '') <= key(name)),
  );
  const groups = new Map<T | undefined, Addition[]>();
  let at = keyOf ? 0 : names.length;
  for (const addition of keyOf
    ? additions.toSorted((a, b) => compareText(keyOf(a.module), keyOf(b.module)))
    : additions) {
    while (keyOf && at < names.length && keyOf(names[at] ?? '') <= keyOf(addition.module)) at++;
    append(groups, addition.module === 'perl' ? entries[0] : named[at], addition);
  }
  return groups;
}
