/** Works out when a token runs, and what guards it. */
import { firstAtOrAfter, groupBy, memoize, once } from '../../../model/collections';
import { lastName } from '../../../model/module-name';
import { withGuard, type Context, type Guard } from '../../../model/source';
import type { Token } from '../../syntax/token';
import type { TokenIndex } from '../../syntax/token-index';
import type { TokenTable } from '../../syntax/token-table';
import { EvalOutcome } from './eval-outcome';
import { findExits, findSkips, startOfExits, type Gate } from './gates';
import { intersect, perlBranchOf } from './perl-branch';
import { Signals } from './signals';
import { Statements, type Condition } from './statements';

export const AT_LOAD: Context = { timing: 'load', conditional: false, guard: null, perl: null };
export const AT_COMPILE: Context = { ...AT_LOAD, timing: 'compile' };

const CATCHES = new Set(['eval', 'try', 'dies', 'lives', 'exception', 'dies_ok', 'throws_ok', 'trap']);
const NAMES_A_CATCHER = /^_*(?:try(?:_?(?:me|it|catch))?|(?:safe_)?eval)$/;
const MOST_GATES = 200;

interface ClosedGate {
  index: number;
  timing: Context['timing'];
  passed: Context;
}

export class Contexts {
  readonly statements: Statements;
  private readonly tokens: TokenTable;
  private readonly outcome: EvalOutcome;
  private readonly signals = once(() => new Signals(this.index));
  private readonly skips = once(() => findSkips(this.index));
  private readonly startOfGates = once(() =>
    Math.min(this.skips()[0]?.at ?? Infinity, startOfExits(this.index)),
  );
  private readonly skipPositions = once(() =>
    this.skips()
      .filter((gate) => gate.guard === 'skip')
      .map((gate) => gate.at),
  );
  private readonly gatesByScope = once(() =>
    groupBy([...this.skips(), ...findExits(this.index)], (gate) => gate.scope),
  );
  private readonly judged = memoize((scope: number) => ({
    waiting: (this.gatesByScope().get(scope) ?? []).sort((a, b) => b.at - a.at),
    closed: [] as ClosedGate[],
  }));
  private readonly withinBracket = memoize((open: Token) => this.enter(open));

  /** `outer` is the context of the string `eval` whose code these tokens are. */
  constructor(
    private readonly index: TokenIndex,
    private readonly outer: Context | null = null,
  ) {
    this.tokens = index.tokens;
    this.statements = new Statements(this.tokens);
    this.outcome = new EvalOutcome(this.tokens, this.statements);
  }

  of(token: Token): Context {
    return this.behindGates(token, this.ungated(token), !this.outer && this.isInUse(token));
  }

  /** The context in which the token is compiled, whenever it runs. */
  atCompileTimeOf(token: Token): Context {
    return this.behindGates(token, this.atCompileTime, true);
  }

  /** The named subs that may skip the test which calls them. `import` stands for the file itself too. */
  skippingSubs(): string[] {
    return this.skips().flatMap(({ scope, at }) => {
      if (['skip', '$TODO'].includes(this.tokens.textAt(at))) return [];
      const name = scope < 0 ? undefined : this.tokens.at((this.tokens.at(scope)?.statement ?? 0) + 1);
      return scope < 0 ? ['import'] : name?.kind === 'name' ? [name.text] : [];
    });
  }

  /** The context of the code that an `eval` or a `try` runs. */
  within(keyword: Token): Context {
    return this.caught(keyword, this.of(keyword));
  }

  /** The context of a load that hangs on one more condition, as in `use if`. */
  under(context: Context, condition: Condition): Context {
    const signals = this.signals();
    const perl = intersect(context.perl, perlBranchOf(this.tokens, signals, condition));
    return withGuard({ ...context, conditional: true, perl }, this.guardOf(condition));
  }

  private guardOf(condition: Condition): Guard | null {
    const signals = this.signals();
    if (signals.has('author', condition)) return 'environment';
    if (signals.has('probe', condition)) return 'probe';
    return signals.has('system', condition) ? 'system' : null;
  }

  private ungated(token: Token): Context {
    const open = this.tokens.at(token.parent);
    const isUse = this.isInUse(token);
    const around = isUse ? this.atCompileTime : open ? this.withinBracket(open) : (this.outer ?? AT_LOAD);
    if (isUse && token.statement === token.index) return around;
    return this.statements
      .conditionsOn(token)
      .reduce((context, condition) => this.under(context, condition), around);
  }

  private isInUse(token: Token): boolean {
    const first = this.tokens.at(token.statement);
    return first?.kind === 'word' && (first.text === 'use' || first.text === 'no');
  }

  private get atCompileTime(): Context {
    return this.outer ?? AT_COMPILE;
  }

  private enter(open: Token): Context {
    const before = this.tokens.at(open.index - 1);
    if (open.text === '{' && before?.text === 'BEGIN') return this.atCompileTime;
    const context = this.ungated(open);
    if (open.role === 'named-sub') return { ...this.atCompileTime, timing: 'call' };
    if (open.text !== '{' || open.role === 'hash' || open.role === 'subscript') return context;
    if (before?.kind === 'word' && CATCHES.has(before.text)) return this.caught(before, context);
    if (open.role === 'anonymous-sub' && NAMES_A_CATCHER.test(this.receiverOf(open)))
      return withGuard({ ...context, timing: 'call' }, 'eval');
    if (before?.text === 'catch' || this.tokens.at((before?.partner ?? -1) - 1)?.text === 'catch') {
      return withGuard({ ...context, conditional: true }, 'probe');
    }
    const runsLater =
      this.tokens.opensSub(open.index) || open.role === 'argument-block' || before?.text === 'END';
    return runsLater ? { ...context, timing: 'call' } : context;
  }

  /** The function in `f(sub {…})` and `f sub {…}`. */
  private receiverOf({ index }: Token): string {
    const receiver = this.tokens.at(index - (this.tokens.textAt(index - 2) === '(' ? 3 : 2));
    return receiver?.kind === 'word' || receiver?.kind === 'method' ? lastName(receiver.text) : '';
  }

  private caught(keyword: Token, context: Context): Context {
    if (this.outcome.isFatal(keyword))
      return this.outcome.asksToInstall(keyword) ? { ...context, asksToInstall: true } : context;
    return withGuard(context, this.skipsOnFailure(keyword) ? 'optional' : 'eval');
  }

  private skipsOnFailure(keyword: Token): boolean {
    const statement = this.statements.around(keyword);
    const next = this.statements.next(statement);
    const end = next && this.signals().has('probe', next) ? next.to : statement.to;
    const skips = this.skipPositions();
    return (skips[firstAtOrAfter(skips, statement.from)] ?? end) < end;
  }

  /** At least those that stand before an index. Most loads come early in their sub, so the rest can wait. */
  private closedGates(scope: number, before: number): ClosedGate[] {
    if (before <= this.startOfGates()) return [];
    const { waiting, closed } = this.judged(scope);
    for (let gate = waiting.at(-1); gate && gate.at < before; gate = waiting.at(-1)) {
      if (closed.length < MOST_GATES) closed.push(...this.judge(gate));
      waiting.pop();
    }
    return closed;
  }

  /** What a gate does to the code after it; nothing for a `return` under a condition that tells nothing. */
  private judge({ at: index, guard, scope }: Gate): ClosedGate[] {
    const token = this.tokens.at(index) as Token;
    const conditions: Condition[] = [];
    for (let at: Token | undefined = token; at && at.index > scope; at = this.tokens.at(at.parent)) {
      conditions.push(...this.statements.conditionsOn(at));
    }
    if (!guard && conditions.length === 0) return [];
    const signals = this.signals();
    const about = (signal: 'author' | 'environment' | 'system' | 'probe') =>
      conditions.some((condition) => signals.has(signal, condition));
    const isFatal = /die|croak/.test(token.text);
    let passed = withGuard(AT_LOAD, guard);
    if (guard && (about('author') || about('environment'))) passed = withGuard(passed, 'environment');
    else if (!guard && about('author') && !isFatal) passed = withGuard(passed, 'environment');
    else if (!guard && about('probe') && !isFatal) passed = withGuard(passed, 'probe');
    else if (!guard && about('system')) passed = withGuard(passed, 'system');

    const [only] = conditions;
    if (only && conditions.length === 1 && only.holds !== null) {
      passed = { ...passed, perl: perlBranchOf(this.tokens, signals, { ...only, holds: !only.holds }) };
    }
    if (!passed.guard && !passed.perl) return [];
    return [{ index, timing: this.ungated(token).timing, passed }];
  }

  private behindGates(token: Token, start: Context, isCompiled: boolean): Context {
    let context = start;
    const pass = (passed: Context) => {
      context = withGuard({ ...context, perl: intersect(context.perl, passed.perl) }, passed.guard);
    };
    // What is compiled within a block does not wait for that block to run.
    let open = isCompiled ? undefined : this.tokens.at(token.parent);
    for (
      ;
      open;
      open = this.tokens.textAt(open.index - 1) === 'BEGIN' ? undefined : this.tokens.at(open.parent)
    ) {
      for (const gate of this.closedGates(open.index, token.index))
        if (gate.index < token.index) pass(gate.passed);
    }
    for (const gate of this.closedGates(-1, start.timing === 'compile' ? token.statement : Infinity)) {
      const isEarlier = gate.index < token.statement;
      const runsFirst =
        gate.timing === 'compile'
          ? isEarlier || start.timing !== 'compile'
          : start.timing === 'call' || (isEarlier && start.timing === 'load');
      if (runsFirst) pass(gate.passed);
    }
    return context;
  }
}
