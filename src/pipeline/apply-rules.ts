/** Runs every rule. To add one, name it in `model/finding.ts` and list its function here. */
import { uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { placeText } from '../model/place';
import { badVersions } from '../rules/bad-versions';
import type { Facts } from '../coverage/facts';
import { incompleteTrace } from '../rules/incomplete-trace';
import { declaredIn, type Declared } from '../coverage/declared';
import { neverLoaded } from '../rules/never-loaded';
import { notInstalled } from '../rules/not-installed';
import { notOptional } from '../rules/not-optional';
import { optionalUndeclared } from '../rules/optional-undeclared';
import { perlTooLow } from '../rules/perl-too-low';
import { sibling } from '../rules/sibling';
import { testOnly } from '../rules/test-only';
import { undeclared } from '../rules/undeclared';
import { unused } from '../rules/unused';
import { unusedImport } from '../rules/unused-import';
import { versionTooLow } from '../rules/version-too-low';
import { wrongPhase } from '../rules/wrong-phase';

const FOR_EACH_MANIFEST: ((known: Declared) => Finding[])[] = [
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
  const ledgers = facts.manifests.map((manifest) => declaredIn(manifest, facts));
  const findings = [
    ...ledgers.flatMap((known) => FOR_EACH_MANIFEST.flatMap((rule) => rule(known))),
    ...FOR_THE_SOURCE.flatMap((rule) => rule(facts)),
  ];
  return findings.map((each) => ({ ...each, evidence: uniqueBy(each.evidence, placeText) }));
}
