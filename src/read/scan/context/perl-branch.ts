/** Reads conditions such as `$] < 5.010` into the perls that take the branch. */
import type { PerlBranch } from '../../../model/source';
import { isBelow, isVersion, perlDecimal, versionParts } from '../../../model/version';
import { constantOf, versionText } from '../../syntax/expression';
import type { TokenTable } from '../../syntax/token-table';
import type { Signals } from './signals';
import type { Condition } from './statements';

const UNKNOWN: PerlBranch = { from: null, below: null };
const MEANS_NEWER = new Map([
  ['>=', true],
  ['ge', true],
  ['>', true],
  ['gt', true],
  ['<', false],
  ['lt', false],
  ['<=', false],
  ['le', false],
]);
const LONGEST_UNDERSTOOD = 40;

export function perlBranchOf(tokens: TokenTable, signals: Signals, condition: Condition): PerlBranch | null {
  const signal = signals.first('perl', condition);
  if (!signal) return null;
  if (condition.holds === null || condition.to - condition.from > LONGEST_UNDERSTOOD) return UNKNOWN;
  const texts = tokens.slice(condition.from, condition.to).map((token) => token.text);
  const escapes = condition.holds ? ['||', 'or'] : ['&&', 'and'];
  if (texts.some((text) => escapes.includes(text))) return UNKNOWN;

  const subject = signals.sourceOf(signal) ?? signal;
  const operator = tokens.textAt(subject.index + 1);
  const operand = tokens.at(subject.index + 2);
  const meansNewer = MEANS_NEWER.get(operator);
  const version = operand ? versionText(operand, constantOf(operand) ?? '') : '';
  if (meansNewer === undefined || !isVersion(version)) return UNKNOWN;

  const isNegated = texts.includes('!') || texts.includes('not');
  const bound = ['>', 'gt', '<=', 'le'].includes(operator) ? nextPatch(version) : perlDecimal(version);
  const isForNewer = (meansNewer === condition.holds) !== isNegated;
  return isForNewer ? { from: bound, below: null } : { from: null, below: bound };
}

function nextPatch(version: string): string {
  const [major = 5, minor = 0, patch = 0] = versionParts(version);
  return perlDecimal(`v${major}.${minor}.${patch + 1}`);
}

/** The perls that take both branches. */
export function intersect(a: PerlBranch | null, b: PerlBranch | null): PerlBranch | null {
  if (!a || !b) return a ?? b;
  return {
    from: a.from && b.from ? (isBelow(a.from, b.from) ? b.from : a.from) : (a.from ?? b.from),
    below: a.below && b.below ? (isBelow(a.below, b.below) ? a.below : b.below) : (a.below ?? b.below),
  };
}
