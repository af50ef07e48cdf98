/** The perl that a regular expression or a string's escapes call for. */
import { quotesHolding } from '../../syntax/quote-search';
import type { Token } from '../../syntax/token';
import { inOrder } from '../../syntax/token-index';
import type { TokenTable } from '../../syntax/token-table';

export type Found = [version: string, what: string];

const IN_PATTERN: [RegExp, ...Found][] = [
  [/\(\*\{/, '5.038', 'an optimistic code block in a pattern'],
  [
    /\(\*(?:pl[ab]|nl[ab]|a?sr|atomic|script_run|(?:posi|nega)tive_look\w+):/,
    '5.028',
    'an alphabetic assertion',
  ],
  [/\\[bB]\{lb\}/, '5.024', '\\b{lb}'],
  [/\\[bB]\{(?:gcb|wb|sb)\}/, '5.022', '\\b{…}'],
  [/\(\?\[/, '5.018', 'a set operation in a pattern'],
  [/\(\?(?:\^[a-z]*|[imsx]*[adlu]+[imsx]*)[:)]/, '5.014', 'a character set modifier in a pattern'],
  [/\\N(?!\{)/, '5.012', '\\N'],
  [/\(\?(?:P?<[A-Za-z_]\w*>|'\w+')/, '5.010', 'a named capture'],
  [/\(\?(?:\||R\)|[+-]?\d+\)|&\w+\)|\(DEFINE\))/, '5.010', 'recursion or a branch reset in a pattern'],
  [/\(\*(?:PRUNE|SKIP|MARK|THEN|COMMIT|FAIL|F|ACCEPT)\b/, '5.010', 'a backtracking verb'],
  [/\\(?:[KRhHV]|g[{\d-]|k[<{'])/, '5.010', 'a pattern escape such as \\K, \\R or \\h'],
  [/[^\\(*+?][*+?]\+/, '5.010', 'a possessive quantifier'],
];
const BY_FLAG: [RegExp, ...Found][] = [
  [/x.*x/, '5.026', 'the /xx flag'],
  [/n/, '5.022', 'the /n flag'],
  [/r/, '5.014', 's///r'],
  [/[adlu]/, '5.014', 'a character set flag'],
  [/p/, '5.010', 'the /p flag'],
];
const MAY_BE_NEW = /\(\?[^:=!]|\(\*|\\[bBNKRhHVgk]|[*+?]\+/;

/** The few quotes that may have a feature, in the order of the source. */
export function tellingQuotes(tokens: TokenTable): Token[] {
  const found = new Set(quotesHolding(tokens, '\\o{'));
  tokens.quotes.forEach(({ body, flags }, at) => {
    const isTelling =
      tokens.kindAt(at) === 'regex'
        ? flags !== '' || MAY_BE_NEW.test(body)
        : tokens.textAt(at).startsWith('<<~');
    if (isTelling) found.add(tokens.at(at) as Token);
  });
  return inOrder([...found]);
}

export function quoteFeatures({ kind, text, quote }: Token): Found[] {
  if (!quote) return [];
  if (kind === 'string') {
    if (text.startsWith('<<~')) return [['5.026', 'an indented here-document']];
    return quote.interpolates && /(?<!\\)\\o\{[0-7]/.test(quote.body) ? [['5.014', '\\o{…}']] : [];
  }
  if (kind !== 'regex') return [];
  if (/^(?:tr|y)/.test(text)) return quote.flags.includes('r') ? [['5.014', 'tr///r']] : [];
  return quote.flags !== '' && quote.flags.length < 16 ? matching(BY_FLAG, quote.flags) : [];
}

/** What stands within a pattern. Perl reads that only when it gets there, if a variable is in it. */
export function patternFeatures({ kind, text, quote }: Token): Found[] {
  if (kind !== 'regex' || !quote || !MAY_BE_NEW.test(quote.body) || /^(?:tr|y)/.test(text)) return [];
  return matching(IN_PATTERN, syntaxOnly(quote.body, quote.flags));
}

function matching(table: typeof BY_FLAG, subject: string): Found[] {
  return table.filter(([pattern]) => pattern.test(subject)).map(([, ...found]): Found => found);
}

/** Blanks out what only looks like syntax: escaped characters, `\Q…\E`, classes, variables and comments. */
function syntaxOnly(pattern: string, flags: string): string {
  const plain = pattern
    .replace(/\\Q(?:(?!\\E).)*|\\[^A-Za-z]/gs, '_')
    .replace(/\(\?\??\{.*/s, '')
    .replace(/(?<!\(\?)\[\^?\]?[^\]]{0,200}\]/g, '_')
    .replace(/\$[+*?]/g, '_');
  return flags.includes('x') ? plain.replace(/#.*/g, '') : plain;
}
