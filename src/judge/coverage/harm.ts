/** Whom it affects that nothing makes sure of a needed module. */
import { doubtsAmong, type Harm } from '../../model/fault';
import type { Need } from '../../model/need';
import { perlName } from '../../model/version';
import { arrivesThrough } from './arrival';
import { coreFault } from './core';
import type { Declared } from './declared';

export const NOT_ALWAYS_NEEDED = 'No test shows that users always need it.';
export const NO_PERL_DECLARED = 'No minimum perl is declared, so you may not mean to support those perls.';

/** `reason` says why, where it is not plain. */
export function harmOf(need: Need, known: Declared): Harm & { reason: string | null } {
  const mayNeverRun = need.phase !== 'runtime' && need.strength === 'lazy' && !need.isGuess;
  return {
    ...harmOfLack(need, known),
    excuse: need.leftToUser ?? (mayNeverRun ? `That line may never run in the ${need.phase} phase.` : null),
  };
}

function harmOfLack(need: Need, known: Declared): Harm & { reason: string | null } {
  const { installed, settings } = known.facts;
  const isLazy = need.strength !== 'certain' && !need.isGuess;
  const guessed = need.isGuess && 'Nothing but its folder suggests that users run this file.';
  const unreached = guessed || (isLazy && NOT_ALWAYS_NEEDED);
  const core = coreFault(need, known);
  if (core?.kind === 'late') {
    const supports =
      known.perl && `, but ${known.manifest.file} supports perl ${perlName(known.oldestPerl(need.phase))}`;
    return {
      // --strict wants it declared on every perl.
      ...(settings.strict
        ? { impact: 'indirect', breaksBelow: null }
        : { impact: 'old-perl', breaksBelow: core.perl }),
      doubts: doubtsAmong(unreached, !known.perl && !settings.strict && NO_PERL_DECLARED),
      reason: `It is in the core only from perl ${perlName(core.perl)}${supports || ''}.`,
    };
  }
  if (core) {
    const isThere = core.kind === 'deprecated';
    return {
      impact: isLazy ? 'optional' : 'breaks',
      breaksBelow: null,
      doubts: doubtsAmong(guessed, isThere && !settings.strict && 'Every known perl still has it.'),
      reason: isThere
        ? `It is deprecated since perl ${perlName(core.perl)}, and will leave the core.`
        : `It left the core in perl ${perlName(core.perl)}.`,
    };
  }
  const reason = installed.core(need.module)
    ? 'It is a core module, which --strict wants declared too.'
    : arrivesThrough(need, known)?.replace(/.+/, 'It works today only because $& requires it.');
  return reason
    ? { impact: 'indirect', breaksBelow: null, doubts: doubtsAmong(unreached), reason }
    : {
        impact: isLazy ? 'optional' : 'breaks',
        breaksBelow: null,
        doubts: doubtsAmong(guessed),
        reason: null,
      };
}
