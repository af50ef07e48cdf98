/** Runs every rule. To add one, name it in `model/finding.ts` and list its function here. */
import { compareText, groupBy, uniqueBy } from '../model/collections';
import { isAtLeast, RULE_NAMES, SEVERITIES, type Finding } from '../model/finding';
import { covers, PHASES } from '../model/phase';
import { placeText } from '../model/place';
import { isBelow } from '../model/version';
import { badVersions } from './bad-versions';
import type { Facts } from './facts';
import { incompleteTrace } from './incomplete-trace';
import { openLedger, type Ledger } from './ledger';
import { neverLoaded } from './never-loaded';
import { notInstalled } from './not-installed';
import { notOptional } from './not-optional';
import { optionalUndeclared } from './optional-undeclared';
import { perlTooLow } from './perl-too-low';
import { sibling } from './sibling';
import { testOnly } from './test-only';
import { undeclared } from './undeclared';
import { unused } from './unused';
import { unusedImport } from './unused-import';
import { versionTooLow } from './version-too-low';
import { wrongPhase } from './wrong-phase';

const FOR_EACH_MANIFEST: ((ledger: Ledger) => Finding[])[] = [
  undeclared,
  wrongPhase,
  notOptional,
  versionTooLow,
  badVersions,
  perlTooLow,
  notInstalled,
  unused,
  optionalUndeclared,
  sibling,
  testOnly,
];
const FOR_THE_SOURCE: ((facts: Facts) => Finding[])[] = [incompleteTrace, neverLoaded, unusedImport];

export function applyRules(facts: Facts): Finding[] {
  const ledgers = facts.manifests.map((manifest) => openLedger(manifest, facts));
  const findings = [
    ...ledgers.flatMap((ledger) => FOR_EACH_MANIFEST.flatMap((rule) => rule(ledger))),
    ...FOR_THE_SOURCE.flatMap((rule) => rule(facts)),
  ];
  return findings.map((each) => ({ ...each, evidence: uniqueBy(each.evidence, placeText) }));
}

const ABOUT_A_DECLARATION = new Set([
  'undeclared',
  'wrong-phase',
  'not-optional',
  'optional-undeclared',
  'sibling',
]);

/** One finding for each rule, module, phase and build file, none that another's mend settles, in a stable order. */
export function tidyFindings(findings: readonly Finding[]): Finding[] {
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
