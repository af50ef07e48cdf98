import type { Finding } from '../model/finding';
import { isRequired } from '../model/manifest';
import type { Need } from '../model/need';
import { isBinding } from '../needs/scopes';
import { coreFault, isOnlyOnOldPerls } from './core';
import type { Ledger } from './ledger';
import { circumstances, findingAbout, mendByAdding, sentences } from './need-finding';

/** Where most scripts do without a recommended module, the others are what the recommendation is for. */
function isForFewScripts({ essentialTo, evidence }: Need, { facts: { graph, roles } }: Ledger): boolean {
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
function isOneOfTwo({ module, evidence }: Need, { declarationsOf, facts: { graph } }: Ledger): boolean {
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

export function notOptional(ledger: Ledger): Finding[] {
  return ledger.needs.flatMap((need) => {
    const { kind, by } = ledger.coverage(need);
    if (kind !== 'optional' || need.strength !== 'certain' || !need.essentialTo) return [];
    const how =
      by.feature === null ? `only ${by.relationship} it` : `has it only in the feature ${by.feature}`;
    const fault = coreFault(need, ledger);
    return findingAbout(need, ledger, by, {
      rule: 'not-optional',
      severity:
        isOnlyOnOldPerls(fault, ledger) || isForFewScripts(need, ledger) || isOneOfTwo(need, ledger)
          ? 'warning'
          : 'error',
      message: sentences(
        `${need.essentialTo.replace(/^the/, 'The')} cannot do without ${need.module}, but ${ledger.placeOf(by).file} ${how}.`,
        fault?.reason,
        ...circumstances(need),
      ),
      mend: mendByAdding(need, ledger, by, by.phase === need.phase),
    });
  });
}
