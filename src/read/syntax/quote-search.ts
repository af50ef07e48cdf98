/** Finds the strings, `qw` lists and patterns that hold something. Most files have none, which one search shows. */
import { Kind, type Token } from './token';
import type { TokenTable } from './token-table';

export function quotesHolding(tokens: TokenTable, sought: string | RegExp): Token[] {
  const holds = (text: string) => (typeof sought === 'string' ? text.includes(sought) : sought.test(text));
  if (!holds(tokens.source)) return [];
  return tokens
    .indexesOf(Kind.string, Kind.regex)
    .filter((at) => holds(tokens.bodyAt(at)))
    .map((at) => tokens.at(at) as Token);
}
