import { append } from '../model/collections';
import type { Token } from './token';

const NONE: readonly Token[] = [];

/** Finds tokens by their text. Most readers want a few rare words, and need not each walk the whole file. */
export class TokenIndex {
  /** Strings, `qw` lists and patterns. */
  readonly quoted: Token[] = [];
  /** Every other token but brackets, semicolons and the four commonest operators. A signature's `(` is here. */
  readonly byText = new Map<string, Token[]>();

  constructor(readonly tokens: readonly Token[]) {
    for (const token of tokens) {
      if (token.quote) this.quoted.push(token);
      else if (!isEverywhere(token)) append(this.byText, token.text, token);
    }
  }

  spelt(text: string): readonly Token[] {
    return this.byText.get(text) ?? NONE;
  }

  /** In the order of the source. */
  anyOf(texts: Iterable<string>): Token[] {
    const found: Token[] = [];
    for (const text of texts) for (const token of this.spelt(text)) found.push(token);
    return inSourceOrder(found);
  }

  /** In the order of the source. Each text is tested once. */
  where(test: (text: string) => boolean): Token[] {
    const texts: string[] = [];
    for (const text of this.byText.keys()) if (test(text)) texts.push(text);
    return this.anyOf(texts);
  }
}

export function inSourceOrder(tokens: Token[]): Token[] {
  return tokens.sort((a, b) => a.index - b.index);
}

function isEverywhere({ kind, text, role }: Token): boolean {
  if (kind === 'operator') return text === ',' || text === '->' || text === '=' || text === '=>';
  return (kind === 'open' && role !== 'signature') || kind === 'close' || kind === 'semicolon';
}
