import { groupBy, memoize, once } from '../../model/collections';
import { spellingOf, type SpellingTest } from './spellings';
import { Kind, type Token } from './token';
import type { TokenTable } from './token-table';

const NONE: readonly Token[] = [];
/** A small map is much quicker than that of all spellings. */
const spellingOfSought = memoize(spellingOf);

/**
 * Finds tokens by their text. Most readers want a few rare words, and need not each walk the whole file.
 * It may leave out what is too common: quotes, numbers but for `0o…`, `my` before a variable, `,`, `;`, `=`, `=>`, `->`,
 * brackets but for a signature's, and plain scalars unless they are called.
 */
export class TokenIndex {
  private readonly variables = once(() =>
    groupBy(this.tokens.indexesOf(Kind.variable), (at) => this.tokens.textAt(at)),
  );

  constructor(readonly tokens: TokenTable) {}

  /** The index of the first token with this text, or -1. */
  first(text: string): number {
    return this.tokens.rows.chains.first(spellingOfSought(text));
  }

  /** The index of the next token that is spelt the same, or -1. */
  next(at: number): number {
    return this.tokens.rows.chains.next[at] as number;
  }

  /** This finds plain scalars too. */
  spelt(text: string): readonly Token[] {
    if (text[0] !== '$') return this.anyOf([text]);
    return (
      this.variables()
        .get(text)
        ?.map((at) => this.tokens.at(at) as Token) ?? NONE
    );
  }

  /** With the `others`, in the order of the source. */
  anyOf(texts: readonly string[], others: readonly Token[] = NONE): Token[] {
    const found = others.slice();
    texts.forEach((text) => this.collect(this.first(text), found));
    return inOrder(found);
  }

  /** The same, for the spellings that pass a test. */
  where(test: SpellingTest, others: readonly Token[] = NONE): Token[] {
    const { spellings, firsts } = this.tokens.rows.chains;
    const found = others.slice();
    for (let place = 0; place < spellings.length; place++)
      if (test.passes(spellings[place] as number)) this.collect(firsts[place] as number, found);
    return inOrder(found);
  }

  private collect(first: number, found: Token[]): void {
    for (let at = first; at >= 0; at = this.next(at)) found.push(this.tokens.at(at) as Token);
  }
}

export function inOrder(tokens: Token[]): Token[] {
  return tokens.sort((a, b) => a.index - b.index);
}
