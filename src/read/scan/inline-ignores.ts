import type { InlineIgnore } from '../../model/source';
import type { TokenTable } from '../syntax/token-table';

const DIRECTIVE = /#[ \t]?[ \t]?prereq-audit:[ \t]*ignore(?![\w-])(.*)/;

/** `# prereq-audit: ignore [NAMES] [-- reason]` covers its own line, or the next line of code if it stands alone. */
export function readInlineIgnores(tokens: TokenTable): InlineIgnore[] {
  let next = 0;
  return tokens.asides.comments.flatMap(({ text, line }) => {
    const rest = DIRECTIVE.exec(text)?.[1];
    if (rest === undefined) return [];
    while ((tokens.at(next)?.line ?? Infinity) < line) next++;
    const names = (rest.split(/--|[(#]/)[0] ?? '').split(/[\s,]+/).filter(Boolean);
    return [{ line: tokens.at(next)?.line ?? line, only: names }];
  });
}
