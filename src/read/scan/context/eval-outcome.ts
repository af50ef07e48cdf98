/** What the code does when an `eval` or a `try` fails. A guard that ends in `die` is none. */
import { after, inside, topLevel, type Span } from '../../syntax/expression';
import type { Token } from '../../syntax/token';
import type { TokenTable } from '../../syntax/token-table';
import type { Statement, Statements } from './statements';

const DIES = /^(?:(?:CORE::|Carp::)?(?:die|croak|confess)|_croak|BAIL_OUT|bail_out|throw\w*)$/;
const LEAVES_IN_PEACE = /^(?:return|next|last|exit|eval|skip|skip_all|plan)$/;
const LONGEST_HANDLER = 400;

export class EvalOutcome {
  constructor(
    private readonly tokens: TokenTable,
    private readonly statements: Statements,
  ) {}

  isFatal(keyword: Token): boolean {
    const statement = this.statements.of(keyword);
    if (statement.parts.length > LONGEST_HANDLER) return false;
    if (keyword.text === 'try') return this.catchDies(statement);
    // One of several alternatives may fail.
    if (statement.parts.filter((part) => part.text === 'eval').length > 1) return false;

    const otherwise = statement.parts.find(
      (part) => part.index > keyword.index && /^(?:or|\|\|)$/.test(part.text),
    );
    if (otherwise) return this.dies({ from: otherwise.index + 1, to: statement.to });
    if (statement.modifier?.text === 'unless' && statement.modifier.index < keyword.index) {
      return this.dies({ from: statement.from, to: statement.modifier.index });
    }
    const head = this.tokens.at(keyword.parent);
    if (head?.text === '(')
      return this.failingArmDies(this.statements.of(head), this.tokens.at(head.index + 1)?.text);
    return this.nextStatementDies(statement);
  }

  /** Whether the message of a fatal failure tells the user what to install. */
  asksToInstall(keyword: Token): boolean {
    const statement = this.statements.around(keyword);
    const own = this.tokensOf(statement);
    const handler = own.some(({ text }) => DIES.test(text))
      ? own
      : this.tokensOf(this.statements.next(statement) ?? statement);
    return handler.some(
      ({ quote }) =>
        quote && /\binstall(?!ing)|\b(?:is|are) (?:required|needed)|\b(?:requires|needs) /i.test(quote.body),
    );
  }

  private tokensOf({ from, to }: Span): Token[] {
    return this.tokens.slice(from, Math.min(to, from + LONGEST_HANDLER));
  }

  /** Whether the code dies whenever it runs: `die …`, `Error->throw`, or a block that holds one. */
  private dies(span: Span): boolean {
    const [first, second, third] = this.tokens.slice(span.from, Math.min(span.to, span.from + 3));
    if (first?.text === 'do' && second?.text === '{') return this.blockDies(second);
    return DIES.test(first?.text ?? '') || (second?.text === '->' && DIES.test(third?.text ?? ''));
  }

  private blockDies(block: Token | undefined): boolean {
    if (block?.text !== '{') return false;
    const starts = topLevel(this.tokens, inside(block)).filter((token) => token.statement === token.index);
    for (const statement of starts.map((start) => this.statements.of(start))) {
      const tokens = this.tokensOf(statement);
      if (tokens.some(({ kind, text }) => kind === 'word' && LEAVES_IN_PEACE.test(text))) return false;
      if (!statement.modifier && this.dies(statement)) return true;
    }
    return false;
  }

  private catchDies({ parts }: Statement): boolean {
    const handler = parts.findIndex((part) => part.text === 'catch');
    return handler >= 0 && this.blockDies(parts.slice(handler).find((part) => part.text === '{'));
  }

  /** For `if (OK) {…} else {…}` and `unless (OK) {…}`, where OK may be negated by its first token. */
  private failingArmDies({ parts }: Statement, firstOfHead: string | undefined): boolean {
    const [keyword, , block, otherwise, otherBlock] = parts;
    if (keyword?.text !== 'if' && keyword?.text !== 'unless') return false;
    const isNegated = firstOfHead === '!' || firstOfHead === 'not';
    if (isNegated === (keyword.text === 'if')) return this.blockDies(block);
    return otherwise?.text === 'else' && this.blockDies(otherBlock);
  }

  private nextStatementDies(statement: Statement): boolean {
    const next = this.statements.next(statement);
    if (!next) return false;
    const assignment = statement.parts.findIndex((part) => part.text === '=');
    const result = statement.parts[assignment - 1]?.text;
    const meansFailure = (span: Span, holds: boolean) => {
      if (span.to - span.from > 8) return false;
      const text = this.tokens
        .slice(span.from, span.to)
        .map((token) => token.text)
        .join('')
        .replace(/[()]/g, '');
      if (holds && /^(?:my\$\w+=)?\$(?:@|EVAL_ERROR)$/.test(text)) return true;
      return result !== undefined && text === (holds ? `!${result}` : result);
    };

    const [first, second, third] = next.parts;
    if (next.modifier) {
      const condition = { from: next.modifier.index + 1, to: next.to };
      return meansFailure(condition, next.modifier.text === 'if') && this.dies(next);
    }
    if (second?.text === '(')
      return meansFailure(inside(second), first?.text === 'if') && this.blockDies(third);
    if (!first || !second || !/^(?:and|&&|or|\|\|)$/.test(second.text)) return false;
    const subject = { from: first.index, to: after(first) };
    return (
      meansFailure(subject, /^(?:and|&&)$/.test(second.text)) &&
      this.dies({ from: second.index + 1, to: next.to })
    );
  }
}
