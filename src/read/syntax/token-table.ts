import type { Lines } from './lines';
import { plainQuote } from './quotes';
import type { Rows } from './rows';
import { SPELT } from './spellings';
import {
  Kind,
  Role,
  type Asides,
  type BracketRole,
  type Quote,
  type Token,
  type TokenKind,
  type Tokens,
} from './token';

class TableToken implements Token {
  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    readonly start: number,
    readonly end: number,
    readonly index: number,
    readonly parent: number,
    readonly statement: number,
    readonly partner: number,
    readonly role: BracketRole | null,
    readonly quote: Quote | null,
    private readonly lines: Lines,
  ) {}

  get line(): number {
    return this.lines.at(this.start);
  }
}

/** A file's tokens. Few are ever looked at closely, so each becomes an object when it is first asked for. */
export class TokenTable implements Tokens {
  private readonly made: Token[] = [];
  private whole: Token[] | undefined;

  /** `quotes` has all but the plain ones, by their index. */
  constructor(
    readonly source: string,
    readonly rows: Rows,
    readonly length: number,
    readonly lines: Lines,
    readonly quotes: ReadonlyMap<number, Quote>,
    readonly asides: Asides,
  ) {
    rows.objects.fill(0, 0, length);
  }

  /** Nothing stands at a negative index. */
  at(index: number): Token | undefined {
    if (!(index >= 0 && index < this.length)) return undefined;
    return this.made[(this.rows.objects[index] ||= this.made.push(this.make(index))) - 1];
  }

  get all(): Token[] {
    return (this.whole ??= this.slice(0, this.length));
  }

  slice(from: number, to: number): Token[] {
    const tokens: Token[] = [];
    for (let at = Math.max(0, from); at < to && at < this.length; at++) tokens.push(this.at(at) as Token);
    return tokens;
  }

  /** This and the methods below make no `Token`. */
  kindAt(index: number): TokenKind | undefined {
    return index >= 0 && index < this.length
      ? (Kind[this.rows.kinds[index] as Kind] as TokenKind)
      : undefined;
  }

  textAt(index: number): string {
    if (!(index >= 0 && index < this.length)) return '';
    const { spellings, starts, ends } = this.rows;
    return SPELT[spellings[index] as number] || this.source.slice(starts[index], ends[index]);
  }

  parentOf(index: number): number {
    return this.rows.parents[index] as number;
  }

  /** For an opening bracket. */
  opensSub(index: number): boolean {
    const role = this.rows.roles[index];
    return role === Role['named-sub'] || role === Role['anonymous-sub'];
  }

  /** For a quote. */
  bodyAt(index: number): string {
    const { starts, ends } = this.rows;
    return (
      this.quotes.get(index)?.body ??
      this.source.slice((starts[index] as number) + 1, (ends[index] as number) - 1)
    );
  }

  /** Where the tokens of one kind stand, or those of a run of kinds. */
  indexesOf(first: Kind, last = first): number[] {
    const { kinds } = this.rows;
    const found: number[] = [];
    for (let at = 0; at < this.length; at++) {
      const kind = kinds[at] as Kind;
      if (kind >= first && kind <= last) found.push(at);
    }
    return found;
  }

  private make(index: number): Token {
    const { rows } = this;
    const kind = rows.kinds[index] as Kind;
    const text = this.textAt(index);
    const start = rows.starts[index] as number;
    const isBracket = kind === Kind.open || kind === Kind.close;
    return new TableToken(
      Kind[kind] as TokenKind,
      text,
      start,
      start + text.length,
      index,
      rows.parents[index] as number,
      rows.statements[index] as number,
      isBracket ? (rows.partners[index] as number) : -1,
      isBracket ? (Role[rows.roles[index] as Role] as BracketRole) : null,
      kind >= Kind.string && kind <= Kind.regex ? (this.quotes.get(index) ?? plainQuote(text, start)) : null,
      this.lines,
    );
  }
}
