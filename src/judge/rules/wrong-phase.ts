import { coverageOf } from '../coverage/coverage';
import type { Declared } from '../coverage/declared';
import { whenNeeded } from '../coverage/facts';
import { harmOf } from '../coverage/harm';
import { circumstances, faultAbout, fixByAdding } from '../coverage/need-fault';
import { unique } from '../../model/collections';
import { doubtsAmong, fault, type Fault } from '../../model/fault';
import type { Declaration } from '../../model/manifest';
import type { Need } from '../../model/need';
import { covers } from '../../model/phase';
import { listOf, sentences } from '../../model/wording';

interface Misplaced {
  need: Need;
  by: Declaration;
}

export function wrongPhase(known: Declared): Fault[] {
  const misplaced = known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    return kind === 'other-phase' && need.strength !== 'guarded' ? [{ need, by }] : [];
  });
  // Nobody installs an application to test it, and Carton and cpm give its developers both phases.
  const isKeptUnderDevelop = ({ need, by }: Misplaced) =>
    known.facts.roles.isApplication && need.phase === 'test' && by.phase === 'develop';
  const faults = misplaced
    .filter((each) => !isKeptUnderDevelop(each))
    .map(({ need, by }) => {
      const { reason, doubts, ...harm } = harmOf(need, known);
      const subject = by.module === need.module ? 'it' : `its distribution (as ${by.module})`;
      const isMeant = by.phase === 'develop' && need.strength === 'lazy';
      const isMoved = need.phase !== 'configure' && by.phase !== 'develop' && covers(need.phase, by.phase);
      return faultAbout(need, known, by, {
        rule: 'wrong-phase',
        ...harm,
        doubts: doubtsAmong(...doubts, isMeant && 'This part may be meant for authors alone.'),
        message: sentences(
          `${need.module} is needed ${whenNeeded(need)}, but ${known.placeOf(by).file} declares ${subject} only for the ${by.phase} phase.`,
          reason,
          ...circumstances(need),
        ),
        mend: fixByAdding(need, known, by, isMoved),
      });
    });
  return [...faults, ...keptUnderDevelop(misplaced.filter(isKeptUnderDevelop), known)];
}

function keptUnderDevelop(all: readonly Misplaced[], known: Declared): Fault[] {
  const [first] = all;
  if (!first) return [];
  const modules = listOf(unique(all.map(({ need }) => need.module)), 10);
  return [
    fault({
      rule: 'wrong-phase',
      impact: 'upkeep',
      phase: 'test',
      message: `${known.manifest.file} keeps what the tests load under develop: ${modules}. Move that to the test phase, or install with develop before you test.`,
      evidence: all.flatMap(({ need }) => need.evidence.slice(0, 1)),
      manifest: known.placeOf(first.by),
    }),
  ];
}
