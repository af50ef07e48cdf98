/** Sees to it that nothing is told twice. */
import { compareText, groupBy, unique, uniqueBy } from '../../model/collections';
import type { Fault } from '../../model/fault';
import { isAtLeast, RULE_NAMES, SEVERITIES, type Finding } from '../../model/finding';
import { covers, PHASES } from '../../model/phase';
import { isBelow } from '../../model/version';
import { listOf, sentences } from '../../model/wording';

const ABOUT_A_DECLARATION = new Set([
  'undeclared',
  'wrong-phase',
  'not-optional',
  'optional-undeclared',
  'sibling',
]);

/** A fault that follows from an absent or outdated prerequisite is told inside the fault about that one. */
export function withConsequencesInside(faults: readonly Fault[]): Fault[] {
  const causes = new Set(faults.filter(({ rule }) => rule === 'not-installed').map(({ module }) => module));
  const isConsequence = ({ followsFrom }: Fault) => followsFrom !== null && causes.has(followsFrom);
  const byCause = groupBy(faults.filter(isConsequence), ({ followsFrom }) => followsFrom);
  // What nobody can install is not worth a word for being absent here.
  const uninstallable = new Set(
    faults
      .filter(
        ({ rule, impact, doubts }) => rule === 'uninstallable' && impact === 'breaks' && doubts.length === 0,
      )
      .map(({ module }) => module),
  );
  const isIdle = ({ rule, module, impact }: Fault) =>
    rule === 'not-installed' && (impact === 'upkeep' || uninstallable.has(module)) && !byCause.has(module);
  return faults
    .filter((each) => !isConsequence(each) && !isIdle(each))
    .map((each) => {
      const consequences = each.rule === 'not-installed' ? byCause.get(each.module) : undefined;
      if (!consequences) return each;
      const modules = unique(consequences.map(({ module }) => module ?? ''));
      const told = `So it is not known whether it ships ${listOf(modules, 10)}, which the code loads too.`;
      return { ...each, message: sentences(each.message, told) };
    });
}

/** One finding for each rule, module, phase and build file, none that another's fix settles, in a stable order. */
export function withoutRepeats(findings: readonly Finding[]): Finding[] {
  const sorted = findings.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      RULE_NAMES.indexOf(a.rule) - RULE_NAMES.indexOf(b.rule) ||
      compareText(a.module ?? '', b.module ?? '') ||
      PHASES.indexOf(a.phase ?? 'runtime') - PHASES.indexOf(b.phase ?? 'runtime') ||
      compareText(a.manifest?.file ?? '', b.manifest?.file ?? '') ||
      Number(asksMore(b, a)) - Number(asksMore(a, b)),
  );
  const distinct = uniqueBy(
    sorted,
    ({ rule, module, phase, manifest }) => `${rule} ${module} ${phase} ${manifest?.file}`,
  );
  const subjectOf = ({ rule, module, manifest }: Finding) =>
    `${ABOUT_A_DECLARATION.has(rule) ? '' : rule} ${module} ${manifest?.file}`;
  const bySubject = groupBy(distinct, subjectOf);
  const settles = (wider: Finding, each: Finding) =>
    wider.phase !== each.phase &&
    (wider.phase === 'runtime' || each.phase === 'develop' || each.rule === 'not-installed') &&
    (each.module === 'perl' || covers(wider.phase ?? 'runtime', each.phase ?? 'runtime')) &&
    isAtLeast(wider.severity, each.severity) &&
    !asksMore(each, wider);
  return distinct.filter(
    (each) =>
      !each.manifest ||
      each.rule === 'unused' ||
      !bySubject.get(subjectOf(each))?.some((other) => settles(other, each)),
  );
}

function asksMore(a: Finding, b: Finding): boolean {
  return isBelow(b.required ?? '0', a.required ?? '0');
}
