import { LIMITS } from '../model/limits';
import { braceRole, endsStatement, followsTryStatement } from './expectation';
import type { BracketRole, Token, Tokenized, TokenKind } from './token';

interface Level {
  open: Token | undefined;
  statement: number;
  /** A `sub` was read here, and its body has not begun. */
  pendingSub: 'named-sub' | 'anonymous-sub' | null;
}

const OPENERS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** Collects tokens, and gives each its line, its brackets and its statement. */
export class TokenList {
  readonly tokens: Token[] = [];
  fault: Tokenized['fault'] = null;
  last: Token | undefined;
  level: Level = { open: undefined, statement: 0, pendingSub: null };
  private readonly outer: Level[] = [];
  private nextNewline: number;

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

  get isTooDeep(): boolean {
    return this.outer.length > LIMITS.nesting;
  }

  add(kind: TokenKind, start: number, end: number): Token {
    const { last, level } = this;
    const index = this.tokens.length;
    const text = this.source.slice(start, end);
    if (
      last &&
      kind !== 'close' &&
      (last.kind === 'semicolon' || last.kind === 'close' || last.kind === 'label')
    ) {
      if (
        endsStatement(last)
          ? !this.continuesCompound(text)
          : followsTryStatement(last, this.firstOfStatement, text)
      ) {
        level.statement = index;
      }
    }
    const token: Token = {
      kind,
      text,
      start,
      end,
      line: this.nextNewline < start ? this.lineAt(start) : this.line,
      index,
      parent: level.open ? level.open.index : -1,
      statement: level.statement,
      partner: -1,
      role: null,
      quote: null,
    };
    if (kind === 'semicolon') level.pendingSub = null;
    this.tokens.push(token);
    return (this.last = token);
  }

  open(at: number): void {
    const role = this.roleOf(this.source.charAt(at));
    const token = this.add('open', at, at + 1);
    token.role = role;
    this.outer.push(this.level);
    this.level = { open: token, statement: token.index + 1, pendingSub: null };
    if (this.isTooDeep) this.fail(`brackets nest more than ${LIMITS.nesting} deep`, token.line);
  }

  close(at: number): void {
    const { open } = this.level;
    const bracket = this.source.charAt(at);
    if (!open || open.text !== OPENERS[bracket]) {
      this.fail(`unmatched ${bracket}`, this.add('operator', at, at + 1).line);
      return;
    }
    this.level = this.outer.pop() ?? this.level;
    const token = this.add('close', at, at + 1);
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
