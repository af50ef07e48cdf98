import { append, groupBy, once } from '../model/collections';
import { noTokens, type Token } from './token';

const NONE: readonly Token[] = [];

/** Finds tokens by their text. Most readers want a few rare words, and need not each walk the whole file. */
export class TokenIndex {
  /** Strings, `qw` lists and patterns. */
  readonly quoted = noTokens();
  /** Every other token, but for closing brackets, semicolons and those that fail `isNotable`. */
  readonly byText = new Map<string, Token[]>();
  /** For the plain scalars, which few readers want. */
  private readonly scalars = once(() =>
    groupBy(
      this.tokens.filter(({ text }) => isPlainScalar(text)),
      ({ text }) => text,
    ),
  );

  constructor(readonly tokens: readonly Token[]) {
    // `for … of` would allocate at each step until it is optimised.
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at] as Token;
      const { kind } = token;
      if (kind === 'close' || kind === 'semicolon') continue;
      if (token.quote) this.quoted.push(token);
      else if (isNotable(token, tokens)) append(this.byText, token.text, token);
    }
  }

  spelt(text: string): readonly Token[] {
    return (isPlainScalar(text) ? this.scalars() : this.byText).get(text) ?? NONE;
  }

  /** From `byText` alone, with the `others`, in the order of the source. */
  anyOf(texts: Iterable<string>, others: readonly Token[] = NONE): Token[] {
    const found = [...others];
    for (const text of texts) for (const token of this.byText.get(text) ?? NONE) found.push(token);
    return found.sort((a, b) => a.index - b.index);
  }

  /** The same, for the texts that pass a test. Each text is tested once. */
  where(test: (text: string) => boolean, others?: readonly Token[]): Token[] {
    const texts: string[] = [];
    this.byText.forEach((_, text) => test(text) && texts.push(text));
    return this.anyOf(texts, others);
  }
}

/** `$name` or `$_name`, with no package. One in five tokens is, so a pattern would be too slow. */
function isPlainScalar(text: string): boolean {
  const { length } = text;
  if (length < 2 || text.charCodeAt(0) !== 36 || text.charCodeAt(1) < 95 || text.charCodeAt(1) > 122)
    return false;
  for (let at = 2; at < length; at++) if (text.charCodeAt(at) === 58) return false;
  return true;
}

/** Not so: opening brackets but for a signature's, four operators, decimal numbers, plain scalars and a plain `my`. */
function isNotable({ kind, text, role, index }: Token, tokens: readonly Token[]): boolean {
  switch (kind) {
    case 'operator':
      return text !== ',' && text !== '->' && text !== '=' && text !== '=>';
    case 'word':
      return text !== 'my' || tokens[index + 1]?.kind !== 'variable';
    case 'variable':
      // One that is called, as in `$with->(…)`, is notable.
      return !isPlainScalar(text) || (tokens[index + 1]?.text === '->' && tokens[index + 2]?.text === '(');
    case 'number':
      return /^0[oO]/.test(text);
    case 'open':
      return role === 'signature';
    default:
      return true;
  }
}
