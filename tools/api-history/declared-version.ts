/** Reads a `$VERSION` assignment without evaluating it. */
import { isVersion } from '../../src/model/version';
import { constantOf, listFrom } from '../../src/read/syntax/expression';
import type { Token } from '../../src/read/syntax/token';

/** The version that the expression at `from` gives, the `$Other::VERSION` that it copies, or null. */
export function versionAt(tokens: readonly Token[], from: number): string | null {
  const parts = tokens.slice(from, listFrom(tokens, from).to);
  const text = parts.map((part) => part.text).join(' ');
  const [, major, minor] = /Revision: (\d+)\.(\d+) /.exec(text) ?? [];
  if (major && minor) return `${major}.${minor.padStart(Number(/%0(\d)d/.exec(text)?.[1] ?? 0), '0')}`;
  // In `$VERSION = $XS_VERSION = '1.2'` the value comes last.
  const value = parts.slice(parts.findLastIndex((part) => part.text === '=') + 1);
  if (value.length === 1 && /^\$[\w:]+::VERSION$/.test(value[0]?.text ?? '')) return value[0]?.text ?? null;
  const literal = value.length === 1 ? constantOf(value[0]) : null;
  return literal && isVersion(literal) ? literal : null;
}
