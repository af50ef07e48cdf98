/** The shape of statements: which conditions decide whether a token in them runs. */
import { firstAtOrAfter, memoize } from '../../../model/collections';
import { inside, isComma, isModifier, statementOf, topLevel, type Span } from '../../syntax/expression';
import type { Token } from '../../syntax/token';
import type { TokenTable } from '../../syntax/token-table';

export interface Condition extends Span {
  /** The value that the condition has when the token runs. Null for a loop. */
  holds: boolean | null;
}

export interface Statement extends Span {
  parts: Token[];
  /** A trailing `if`, `unless`, `for` or the like. */
  modifier: Token | undefined;
  /** Indexes of `and`, `or`, `&&`, `||`, `//`, `?` and `:`. */
  junctions: number[];
  commas: number[];
}

const RUNS_WHEN = new Map([
  ['and', true],
  ['&&', true],
  ['?', true],
  ['or', false],
  ['||', false],
  ['||=', false],
  ['//', false],
  ['//=', false],
  [':', false],
]);
const POLARITY = new Map([
  ['if', true],
  ['elsif', true],
  ['unless', false],
]);
const MOST_ARMS = 50;

function readStatement(tokens: TokenTable, from: number): Statement {
  const first = tokens.at(from);
  const to = first ? statementOf(tokens, first).to : from;
  const parts = topLevel(tokens, { from, to });
  const statement: Statement = { from, to, parts, modifier: undefined, junctions: [], commas: [] };
  for (const part of parts) {
    if (part.kind !== 'operator' && part.kind !== 'word') continue;
    if (isComma(part)) statement.commas.push(part.index);
    else if (RUNS_WHEN.has(part.text)) statement.junctions.push(part.index);
    else if (part.index > from && isModifier(part)) statement.modifier ??= part;
  }
  return statement;
}

export class Statements {
  private readonly byStart = memoize((start: number) => readStatement(this.tokens, start));

  constructor(private readonly tokens: TokenTable) {}

  of(token: Token): Statement {
    return this.byStart(token.statement);
  }

  /** The same, but for a token in parentheses, as in `if (eval {…})`, the statement that holds them. */
  around(token: Token): Statement {
    const head = this.tokens.at(token.parent);
    return this.of(head?.text === '(' ? head : token);
  }

  /** The statement that follows within the same block. */
  next(statement: Statement): Statement | undefined {
    const ender = this.tokens.at(statement.to);
    const first = ender?.kind === 'semicolon' ? this.tokens.at(statement.to + 1) : ender;
    return first && first.kind !== 'close' ? this.of(first) : undefined;
  }

  /** The conditions on a token within its own statement. */
  conditionsOn(token: Token): Condition[] {
    const statement = this.of(token);
    const conditions = token.role === 'block' ? this.headsOf(token, statement) : [];
    const { modifier } = statement;
    if (modifier && modifier.index > token.index) {
      conditions.push({
        from: modifier.index + 1,
        to: statement.to,
        holds: POLARITY.get(modifier.text) ?? null,
      });
    }
    const junction = this.junctionBefore(token, statement);
    return junction ? [...conditions, junction] : conditions;
  }

  private junctionBefore(
    token: Token,
    { from, junctions, commas, modifier }: Statement,
  ): Condition | undefined {
    const position = firstAtOrAfter(junctions, token.index) - 1;
    const junction = this.tokens.at(junctions[position] ?? -1);
    const start = modifier && modifier.index < token.index ? modifier.index + 1 : from;
    if (!junction || junction.index < start) return undefined;
    const holds = RUNS_WHEN.get(junction.text) ?? null;
    if (junction.kind === 'word') return { from: start, to: junction.index, holds };
    const comma = commas[firstAtOrAfter(commas, token.index) - 1] ?? -1;
    if (comma > junction.index) return undefined;
    const to = junction.text === ':' ? (junctions[position - 1] ?? junction.index) : junction.index;
    return { from: Math.max(start, comma + 1), to, holds };
  }

  /** For a block of `if … elsif … else`: its own head holds, and those before it did not. */
  private headsOf(block: Token, { from }: Statement): Condition[] {
    const heads: Condition[] = [];
    let isOwn = true;
    for (let at = block.index - 1; at > from && heads.length < MOST_ARMS; at--) {
      const token = this.tokens.at(at);
      if (token?.kind !== 'close') continue;
      const open = this.tokens.at(token.partner);
      if (open?.text === '(') {
        const polarity = POLARITY.get(this.tokens.textAt(open.index - 1));
        heads.push({ ...inside(open), holds: polarity === undefined ? null : polarity === isOwn });
      } else isOwn = false;
      at = token.partner;
    }
    return heads;
  }
}
