import { coverageOf } from '../coverage/coverage';
import { harmOf } from '../coverage/harm';
import { doubtsAmong, type Fault } from '../../model/fault';
import { isRequired } from '../../model/manifest';
import type { Need } from '../../model/need';
import { sentences } from '../../model/wording';
import { isBinding } from '../needs/files/scopes';
import type { Declared } from '../coverage/declared';
import { circumstances, faultAbout, fixByAdding } from '../coverage/need-fault';

/** Where most scripts do without a recommended module, the others are what the recommendation is for. */
function isForFewScripts({ essentialTo, evidence }: Need, { facts: { graph, roles } }: Declared): boolean {
  const scripts = [...roles.roots].flatMap(([file, { kind, phase }]) =>
    kind === 'script' && phase === 'runtime' ? [file] : [],
  );
  const needsIt = (script: string) => {
    const loaded = graph.loadedBy([script], (link) => isBinding(link, graph));
    return evidence.some(({ file }) => loaded.has(file));
  };
  return scripts.includes(essentialTo ?? '') && 2 * scripts.filter(needsIt).length < scripts.length;
}

const NEARBY_LINES = 15;

/** The code tries two optional modules in turn. It needs either, which no build file can say. */
function isOneOfTwo({ module, evidence }: Need, { declarationsOf, facts: { graph } }: Declared): boolean {
  return evidence.some(({ file, line }) => {
    const tried = graph
      .linksOf(file)
      .filter(
        (link) =>
          Math.abs(link.line - line) <= NEARBY_LINES &&
          link.context.guard !== null &&
          declarationsOf(link.module ?? '').some((each) => !isRequired(each)),
      );
    return (
      tried.some((link) => link.module === module) &&
      tried.some((link) => link.module !== module) &&
      tried.some(({ context }) => context.conditional)
    );
  });
}

export function notOptional(known: Declared): Fault[] {
  return known.needs.flatMap((need) => {
    const { kind, by } = coverageOf(need, known);
    if (kind !== 'optional' || need.strength !== 'certain' || !need.essentialTo) return [];
    const how =
      by.feature === null ? `only ${by.relationship} it` : `has it only in the feature ${by.feature}`;
    const { reason, doubts, ...harm } = harmOf(need, known);
    const isForFew = isForFewScripts(need, known);
    return faultAbout(need, known, by, {
      rule: 'not-optional',
      ...harm,
      ...(isForFew && { impact: 'optional', breaksBelow: null }),
      doubts: doubtsAmong(
        ...doubts,
        isForFew && 'Most scripts do without it.',
        isOneOfTwo(need, known) && 'The code takes either of two modules.',
      ),
      message: sentences(
        `${need.essentialTo.replace(/^the/, 'The')} cannot do without ${need.module}, but ${known.placeOf(by).file} ${how}.`,
        reason,
        ...circumstances(need),
      ),
      mend: fixByAdding(need, known, by, by.phase === need.phase),
    });
  });
}
