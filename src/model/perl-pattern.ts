import { memoize } from './collections';

const compilePerlPattern = memoize(
  (pattern: string) =>
    new RegExp(
      pattern
        .replace('(?i)', '')
        .replaceAll('\\A', '^')
        .replace(/\\[zZ]/g, '$'),
      pattern.includes('(?i)') ? 'i' : '',
    ),
);

/** Perl patterns, from dist.ini or MANIFEST.SKIP. One that JavaScript cannot read matches nothing. */
export function matchesAny(patterns: readonly string[], text: string): boolean {
  return patterns.some((pattern) => {
    try {
      return compilePerlPattern(pattern).test(text);
    } catch {
      return false;
    }
  });
}
