/** Finds what, if anything, makes sure that a needed module is there. */
import { memoize } from '../../model/collections';
import { isRequired, type Declaration } from '../../model/manifest';
import { liesUnder } from '../../model/module-name';
import type { Need } from '../../model/need';
import { covers } from '../../model/phase';
import { isBelow } from '../../model/version';
import { coreFault } from './core';
import type { Declared } from './declared';
import { comesWith, mayComeWith } from './relatives';

export type Coverage =
  | { kind: 'declared' | 'core' | 'unreached'; by?: undefined }
  | { kind: 'sibling' | 'optional' | 'other-phase'; by: Declaration }
  /** `by` is a declaration that may cover it after all. */
  | { kind: 'none'; by?: Declaration };

/** Nobody declares these, and CPAN cannot supply them. */
const PART_OF_THE_LANGUAGE =
  /^(?:strict|warnings(?:::register)?|utf8|vars|subs|overload|integer|bytes|lib|open|re|sort|locale|charnames|attributes|fields|blib|diagnostics|sigtrap|filetest|less|Config)$/;

const coverages = memoize((known: Declared) => memoize((need: Need) => findCoverage(need, known)));

export function coverageOf(need: Need, known: Declared): Coverage {
  return coverages(known)(need);
}

function findCoverage(need: Need, known: Declared): Coverage {
  const { installed, settings } = known.facts;
  const own = known.declarationsOf(need.module);
  const isInForce = (each: Declaration) => isRequired(each) && covers(each.phase, need.phase);
  const isCore = installed.core(need.module) !== null && coreFault(need, known) === null;
  // A declaration for other systems or perls will do, unless every one of them loads the module.
  const holds = (each: Declaration) =>
    !each.unmet ||
    each.condition === 'probe' ||
    need.strength !== 'certain' ||
    !need.isEverywhere ||
    !need.essentialTo ||
    installed.core(need.module) !== null;

  if (own.some((each) => isInForce(each) && holds(each))) return { kind: 'declared' };
  if (isCore && (!settings.strict || need.strength === 'guarded' || PART_OF_THE_LANGUAGE.test(need.module)))
    return { kind: 'core' };
  if (
    need.perl?.below &&
    !isBelow(known.oldestPerl(need.phase), need.perl.below) &&
    need.strength !== 'certain'
  )
    return { kind: 'unreached' };

  const relatives = isCore
    ? []
    : known.declarations.filter(
        (each) =>
          each.module !== need.module && each.module !== 'perl' && comesWith(each.module, need.module, known),
      );
  const sibling = preferMain(
    relatives.filter((each) => isInForce(each) && !each.unmet),
    known,
  );
  if (sibling) return { kind: 'sibling', by: sibling };

  const related = [...own, ...relatives];
  const isOptional = (each: Declaration) => !isRequired(each) && each.phase !== 'develop';
  const isKeptForDevelop = known.facts.roles.isApplication && need.phase === 'test';
  const forDevelop = isKeptForDevelop && own.find((each) => isRequired(each) && each.phase === 'develop');
  if (forDevelop) return { kind: 'other-phase', by: forDevelop };
  const near = known.declarations.filter((each) => mayComeWith(each.module, need.module, known));
  const optional = related.find(isOptional) ?? (need.essentialTo ? undefined : near.find(isOptional));
  if (optional) return { kind: 'optional', by: optional };
  const elsewhere = related.filter(
    (each) => !covers(each.phase, need.phase) && (each.place !== null || each.phase !== 'develop'),
  );
  const other = elsewhere.find((each) => each.phase !== 'develop') ?? elsewhere[0];
  if (other) return { kind: 'other-phase', by: other };
  return {
    kind: 'none',
    by:
      own.find(isInForce) ??
      near.find((each) => isInForce(each) || isOptional(each)) ??
      near.find((each) => liesUnder(need.module, each.module)),
  };
}

function preferMain(
  declarations: Declaration[],
  { facts: { installed } }: Declared,
): Declaration | undefined {
  return (
    declarations.find(({ module }) => installed.mainModule(module) === module) ??
    declarations.toSorted((a, b) => a.module.length - b.module.length)[0]
  );
}
