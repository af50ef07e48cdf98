/** The names that a variable or a constant stands for, where one look at the file can tell. */
import { memoize } from '../../model/collections';
import { constantOf, inside, itemsOf } from '../syntax/expression';
import type { Token } from '../syntax/token';
import type { TokenIndex } from '../syntax/token-index';
import type { TokenTable } from '../syntax/token-table';
import type { Statements } from './context/statements';

const MOST_VALUES = 200;

export class Constants {
  private readonly tokens: TokenTable;
  /** What a name is assigned, each time: a literal, or null. */
  private readonly assigned = memoize((name: string) =>
    this.index.spelt(name).flatMap((token) => (this.isAssigned(token) ? [this.literalAfter(token)] : [])),
  );

  constructor(
    private readonly index: TokenIndex,
    private readonly statements: Statements,
  ) {
    this.tokens = index.tokens;
  }

  /** `place` is where the name is used. Empty where it is not known. */
  valuesOf(name: string, place: Token): string[] {
    const assigned = this.assigned(name);
    const looped = assigned.length > 0 && name !== '$_' ? null : this.loopValues(name, place);
    const values =
      looped ?? (name === '$_' ? [] : assigned.length === 1 ? assigned : this.justAssigned(name, place));
    return values.length <= MOST_VALUES && values.every((value) => value !== null) ? values : [];
  }

  /** As in `$class = 'A'; use_ok($class);`, for a variable that is given one name after another. */
  private justAssigned(name: string, place: Token): (string | null)[] {
    const end = this.tokens.at(place.statement - 1);
    const first = end?.kind === 'semicolon' ? this.tokens.at(end.statement) : undefined;
    const variable = first?.text === 'my' ? this.tokens.at(first.index + 1) : first;
    return variable?.text === name && this.isAssigned(variable) ? [this.literalAfter(variable)] : [];
  }

  private isAssigned({ kind, index, parent }: Token): boolean {
    const { tokens } = this;
    if (kind !== 'variable') return kind === 'key' && tokens.textAt(index - 1) === 'constant';
    const operator = tokens.textAt(index + 1);
    // In `my ($a, $b) = @_` it is assigned too; as an argument it is only read.
    if (operator === ')' || operator === ',')
      return tokens.at((tokens.at(parent)?.partner ?? -2) + 1)?.text === '=';
    return /^(?:[.|/]*=|=~)$/.test(operator);
  }

  private literalAfter({ kind, index }: Token): string | null {
    const { tokens } = this;
    const isPlain =
      (kind === 'key' || tokens.textAt(index + 1) === '=') && tokens.kindAt(index + 3) === 'semicolon';
    return isPlain ? constantOf(tokens.at(index + 2)) : null;
  }

  /** `… for qw(A B)`, `for (qw(A B)) {…}` and `for my $name (qw(A B)) {…}`. */
  private loopValues(name: string, place: Token): (string | null)[] | null {
    const { tokens } = this;
    for (let at: Token | undefined = place, depth = 0; at && depth < 6; at = tokens.at(at.parent), depth++) {
      const { parts, modifier, to } = this.statements.of(at);
      if (at.role?.endsWith('-sub') && name === '$_') return null;
      if (name === '$_' && /^for/.test(modifier?.text ?? '') && modifier) {
        return to - modifier.index < MOST_VALUES
          ? itemsOf(tokens, { from: modifier.index + 1, to }).map(({ value }) => value)
          : null;
      }
      const head =
        at.role === 'block' && /^for(?:each)?$/.test(parts[0]?.text ?? '')
          ? parts.find((part) => part.text === '(')
          : undefined;
      const variable = tokens.at((head?.index ?? 0) - 1);
      if (head && (variable?.kind === 'variable' ? variable.text : '$_') === name) {
        return head.partner - head.index < MOST_VALUES
          ? itemsOf(tokens, inside(head)).map(({ value }) => value)
          : null;
      }
    }
    return null;
  }
}
