import { LIMITS } from '../../model/limits';
import { Code } from './codes';
import { braceRole, endsStatement, followsTryStatement, type Behind } from './expectation';
import type { Lines } from './lines';
import type { Rows } from './rows';
import { SPELT } from './spellings';
import { Kind, Role, type Asides } from './token';

/** Fills the rows, and gives each token its brackets and its statement. */
export class TokenWriter implements Behind {
  count = 0;
  fault: Asides['fault'] = null;
  /** A file starts as if after a semicolon. */
  lastKind = Kind.semicolon;
  lastSpelling = 0;
  /** Holds only while the last token is a bracket. */
  lastRole = Role.none;
  /** A `sub` was read within these brackets, and its body has not begun. */
  pendingSub = Role.none;
  private parent = -1;
  private statement = 0;
  private readonly pendingOutside: Role[] = [];
  private mayStartStatement = false;

  constructor(
    private readonly source: string,
    private readonly rows: Rows,
    private readonly lines: Lines,
  ) {}

  get lastText(): string {
    return SPELT[this.lastSpelling] as string;
  }

  get lastEnd(): number {
    return this.rows.ends[this.count - 1] as number;
  }

  get atStatementStart(): boolean {
    return endsStatement(this) || (this.lastKind === Kind.open && this.lastSpelling === Code.openBrace);
  }

  get enclosingRole(): Role {
    return this.parent < 0 ? Role.none : (this.rows.roles[this.parent] as Role);
  }

  /** How many tokens the innermost brackets hold so far. */
  get enclosed(): number {
    return this.count - this.parent - 1;
  }

  /** The word that the statement starts with, if any. */
  get keyword(): string {
    const { rows, statement } = this;
    const isWord = statement < this.count && rows.kinds[statement] === Kind.word;
    return isWord ? (SPELT[rows.spellings[statement] as number] as string) : '';
  }

  get lastStartsStatement(): boolean {
    return this.statement === this.count - 1;
  }

  /** Words, operators, casts and brackets need their `spelling`. The rest may give 0. */
  add(kind: Kind, start: number, end: number, spelling: number): void {
    if (this.mayStartStatement) this.noteStatement(start, spelling);
    const { rows } = this;
    const index = this.count++;
    rows.kinds[index] = this.lastKind = kind;
    rows.spellings[index] = this.lastSpelling = spelling;
    rows.starts[index] = start;
    rows.ends[index] = end;
    rows.parents[index] = this.parent;
    rows.statements[index] = this.statement;
  }

  /** Follows a semicolon or a label. */
  endStatement(): void {
    if (this.lastKind === Kind.semicolon) this.pendingSub = Role.none;
    this.mayStartStatement = true;
  }

  /** False where it nests too deep to go on. */
  open(at: number, bracket: number): boolean {
    const { pendingSub } = this;
    let role = pendingSub && bracket === Code.openParenthesis ? Role.signature : Role.list;
    if (bracket === Code.openBrace) role = pendingSub || braceRole(this);
    this.add(Kind.open, at, at + 1, bracket);
    this.parent = this.count - 1;
    this.statement = this.count;
    this.rows.roles[this.parent] = this.lastRole = role;
    this.pendingSub = Role.none;
    if (this.pendingOutside.push(bracket === Code.openBrace ? Role.none : pendingSub) <= LIMITS.nesting)
      return true;
    this.fail(`brackets nest more than ${LIMITS.nesting} deep`, at);
    return false;
  }

  close(at: number, bracket: number): void {
    const opener =
      bracket === Code.closeBrace
        ? Code.openBrace
        : bracket === Code.closeBracket
          ? Code.openBracket
          : Code.openParenthesis;
    const { rows, parent: open } = this;
    if (open < 0 || rows.spellings[open] !== opener) {
      this.add(Kind.operator, at, at + 1, bracket);
      return this.fail(`unmatched ${this.lastText}`, at);
    }
    this.parent = rows.parents[open] as number;
    this.statement = rows.statements[open] as number;
    this.pendingSub = this.pendingOutside.pop() as Role;
    this.mayStartStatement = false;
    rows.roles[this.count] = this.lastRole = rows.roles[open] as Role;
    rows.partners[this.count] = open;
    rows.partners[open] = this.count;
    this.add(Kind.close, at, at + 1, bracket);
    // Most braces close a subscript, which ends nothing.
    this.mayStartStatement = opener === Code.openBrace && this.lastRole !== Role.subscript;
  }

  fail(message: string, offset: number): void {
    this.fault ??= { message, line: this.lines.at(offset) };
  }

  finish(): void {
    const { parents, partners, starts } = this.rows;
    for (let open = this.parent; open >= 0; open = parents[open] as number) {
      partners[open] = this.count;
      const start = starts[open] as number;
      if (parents[open] === -1) this.fail(`${this.source[start]} is never closed`, start);
    }
  }

  /** Takes the token that is about to be added. */
  private noteStatement(start: number, spelling: number): void {
    this.mayStartStatement = false;
    const text = SPELT[spelling] || this.source.charAt(start);
    const starts =
      this.lastKind !== Kind.close ||
      (endsStatement(this)
        ? text !== 'else' && text !== 'elsif' && text !== 'continue'
        : followsTryStatement(this, text));
    if (starts) this.statement = this.count;
  }
}
