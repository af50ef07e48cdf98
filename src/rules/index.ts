/** Runs every rule. To add one, name it in `model/finding.ts` and list its function here. */
import { uniqueBy } from '../model/collections';
import type { Finding } from '../model/finding';
import { placeText } from '../model/place';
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
