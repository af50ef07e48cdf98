import { LIMITS } from '../model/limits';
import { braceRole, endsStatement, followsTryStatement } from './expectation';
import { noTokens, type BracketRole, type Token, type Tokenized, type TokenKind } from './token';

interface Level {
  open: Token | undefined;
  statement: number;
  /** A `sub` was read here, and its body has not begun. */
  pendingSub: 'named-sub' | 'anonymous-sub' | null;
}

/** Collects tokens, and gives each its line, its brackets and its statement. */
export class TokenList {
  readonly tokens = noTokens();
  fault: Tokenized['fault'] = null;
  last: Token | undefined;
  level: Level = { open: undefined, statement: 0, pendingSub: null };
  private readonly outer: Level[] = [];
  private nextNewline: number;
  private mayStartStatement = false;

  constructor(
    private readonly source: string,
    private line: number,
  ) {
    this.nextNewline = source.indexOf('\n');
  }

  /** Offsets must be asked for in rising order. */
  lineAt(offset: number): number {
    while (this.nextNewline >= 0 && this.nextNewline < offset) {
      this.line++;
      this.nextNewline = this.source.indexOf('\n', this.nextNewline + 1);
    }
    return this.line;
  }

  get atStatementStart(): boolean {
    return !this.last || endsStatement(this.last) || (this.last.kind === 'open' && this.last.text === '{');
  }

  get firstOfStatement(): Token | undefined {
    return this.tokens[this.level.statement];
  }

  /** `text` is the source from `start` on. */
  add(kind: TokenKind, start: number, text: string): Token {
    const { tokens, level } = this;
    const index = tokens.length;
    if (this.mayStartStatement) this.noteStatement(kind, text);
    const token: Token = {
      kind,
      text,
      start,
      end: start + text.length,
      line: this.nextNewline < start ? this.lineAt(start) : this.line,
      index,
      parent: level.open ? level.open.index : -1,
      statement: level.statement,
      partner: -1,
      role: null,
      quote: null,
    };
    if (kind === 'semicolon') {
      level.pendingSub = null;
      this.mayStartStatement = true;
    } else if (kind === 'label') this.mayStartStatement = true;
    tokens.push(token);
    return (this.last = token);
  }

  /** False where it nests too deep to go on. */
  open(at: number, bracket: string): boolean {
    const role = this.roleOf(bracket);
    const token = this.add('open', at, bracket);
    token.role = role;
    this.outer.push(this.level);
    this.level = { open: token, statement: token.index + 1, pendingSub: null };
    if (this.outer.length <= LIMITS.nesting) return true;
    this.fail(`brackets nest more than ${LIMITS.nesting} deep`, token.line);
    return false;
  }

  close(at: number, bracket: string, opener: string): void {
    const { open } = this.level;
    if (!open || open.text !== opener) {
      this.fail(`unmatched ${bracket}`, this.add('operator', at, bracket).line);
      return;
    }
    this.level = this.outer.pop() ?? this.level;
    const token = this.add('close', at, bracket);
    // Most braces close a subscript, which ends nothing.
    this.mayStartStatement = bracket === '}' && open.role !== 'subscript';
    token.role = open.role;
    token.partner = open.index;
    open.partner = token.index;
  }

  fail(message: string, line: number): void {
    this.fault ??= { message, line };
  }

  finish(): void {
    for (const { open } of [...this.outer, this.level]) {
      if (!open) continue;
      open.partner = this.tokens.length;
      this.fail(`${open.text} is never closed`, open.line);
    }
  }

  /** Takes the token that is about to be added. */
  private noteStatement(kind: TokenKind, text: string): void {
    const { last } = this;
    this.mayStartStatement = false;
    if (!last || kind === 'close') return;
    const starts = endsStatement(last)
      ? !this.continuesCompound(text)
      : followsTryStatement(last, this.firstOfStatement, text);
    if (starts) this.level.statement = this.tokens.length;
  }

  private continuesCompound(text: string): boolean {
    return this.last?.kind === 'close' && (text === 'else' || text === 'elsif' || text === 'continue');
  }

  private roleOf(bracket: string): BracketRole {
    const { pendingSub } = this.level;
    if (bracket !== '{') return pendingSub && bracket === '(' ? 'signature' : 'list';
    this.level.pendingSub = null;
    return pendingSub ?? braceRole(this.last, this.firstOfStatement);
  }
}
