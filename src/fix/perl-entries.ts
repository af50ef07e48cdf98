/** What the editors of Perl files share. */
import type { Entry } from '../manifest/literal';
import type { Mend } from '../model/finding';
import { targetAmong } from './editor';
import { alignedSeparator, lineStart, NoSafeEdit, quoteOf, splice } from './text';

export function targetIn<E extends Entry>(entries: readonly E[], mend: Mend): E {
  const target = targetAmong(entries, mend, ({ declaration }) => declaration);
  if (!target) throw new NoSafeEdit('its declaration is computed');
  return target;
}

export function raiseEntry(
  text: string,
  { declaration, name, version }: Entry,
  mend: Mend,
  separator: string,
): string {
  const quote = quoteOf(version?.kind === 'string' ? version : name);
  const written = quote + mend.version + quote;
  if (version) return splice(text, version.start, version.end, written);
  if (declaration.range !== '0' || name.kind === 'words') throw new NoSafeEdit('its version is computed');
  return splice(text, name.end, name.end, separator + written);
}

/** `'Name' => '1.2'` in the style of its neighbours. Without `always`, a version of 0 is written only if they do. */
export function formatPair(
  text: string,
  neighbours: readonly Entry[],
  { module, version }: Mend,
  fallback: string,
  always: boolean,
): string {
  const modules = neighbours.filter((entry) => entry.declaration.module !== 'perl');
  const model = modules.at(-1) ?? neighbours.at(-1);
  const versioned = neighbours.flatMap(({ name, version: token }) => {
    const between = token ? text.slice(name.end, token.start) : '';
    return token && /^[ \t]*(?:,|=>)[ \t]*$/.test(between)
      ? [
          {
            column: token.start - lineStart(text, token.start),
            text: between,
            nameWidth: name.text.length,
            token,
          },
        ]
      : [];
  });
  const quoted = neighbours.findLast(({ name }) => name.kind === 'string')?.name;
  const quote = quoteOf(quoted);
  const name = quote + module + quote;
  const zero = versioned.findLast(({ token }) => /^['"]?0['"]?$/.test(token.text))?.token.text;
  if (version === '0' && !always && (!zero || !model?.version)) return name;
  const separator = alignedSeparator(versioned, versioned.at(-1)?.text ?? fallback, name.length);
  return name + separator + (version === '0' ? (zero ?? '0') : quote + version + quote);
}
