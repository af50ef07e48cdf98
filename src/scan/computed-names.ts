import { quotesHolding } from '../syntax/quote-search';
import { inOrder, type TokenIndex } from '../syntax/token-index';

const PREFIX = /^([A-Z][\w:]{0,200})::(?:\$|$)/;

/** The packages under which the code makes up a name, as in `"Mail::Mailer::$type"` or `'Mail::Mailer::' . $type`. */
export function findComputedPrefixes(index: TokenIndex): string[] {
  const { tokens } = index;
  const candidates = quotesHolding(tokens, '::$').filter(
    ({ quote, index: at }) => quote?.interpolates || tokens.textAt(at + 1) === '.',
  );
  for (let dot = index.first('.'); dot >= 0; dot = index.next(dot)) {
    const isPrefix = tokens.kindAt(dot - 1) === 'string' && /^[^$]*::$/.test(tokens.bodyAt(dot - 1));
    if (isPrefix) candidates.push(...tokens.slice(dot - 1, dot));
  }
  // A string in braces names a symbol, not a module.
  return inOrder(candidates)
    .filter(({ kind, index: at }) => kind === 'string' && tokens.textAt(at - 1) !== '{')
    .flatMap(({ quote }) => PREFIX.exec(quote?.body ?? '')?.[1] ?? []);
}
