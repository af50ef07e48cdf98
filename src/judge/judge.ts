/** Runs every rule. To add one, name it in `model/finding.ts` and list its function here. */
import { declaredIn, type Declared } from './coverage/declared';
import type { Facts } from './coverage/facts';
import { uniqueBy } from '../model/collections';
import type { Fault } from '../model/fault';
import { placeText } from '../model/place';
import type { Gap } from '../model/trace';
import type { Analysis } from './needs/needs';
import { absentPlugins } from './rules/absent-plugins';
import { dotInInc } from './rules/dot-in-inc';
import { incompleteTrace } from './rules/incomplete-trace';
import { neverLoaded } from './rules/never-loaded';
import { notInstalled } from './rules/not-installed';
import { notOptional } from './rules/not-optional';
import { optionalUndeclared } from './rules/optional-undeclared';
import { perlTooLow } from './rules/perl-too-low';
import { removedApi } from './rules/removed-api';
import { sibling } from './rules/sibling';
import { snapshotDrift } from './rules/snapshot-drift';
import { staleIgnore } from './rules/stale-ignore';
import { testOnly } from './rules/test-only';
import { undeclared } from './rules/undeclared';
import { uninstallable } from './rules/uninstallable';
import { filesLeftOut } from './rules/unreleased';
import { unused } from './rules/unused';
import { unusedImport } from './rules/unused-import';
import { versionTooLow } from './rules/version-too-low';
import { wrongPhase } from './rules/wrong-phase';
import { applyIgnores } from './verdict/ignores';

const FOR_EACH_MANIFEST: ((known: Declared) => Fault[])[] = [
  undeclared,
  absentPlugins,
  wrongPhase,
  notOptional,
  versionTooLow,
  perlTooLow,
  uninstallable,
  filesLeftOut,
  snapshotDrift,
  notInstalled,
  unused,
  optionalUndeclared,
  sibling,
  testOnly,
];
const FOR_THE_SOURCE: ((facts: Facts) => Fault[])[] = [removedApi, dotInInc, neverLoaded, unusedImport];

/** The faults that no ignore hides. */
export function faultsOf(facts: Facts): Fault[] {
  const found = [
    ...facts.manifests
      .map((manifest) => declaredIn(manifest, facts))
      .flatMap((known) => FOR_EACH_MANIFEST.flatMap((rule) => rule(known))),
    ...FOR_THE_SOURCE.flatMap((rule) => rule(facts)),
  ];
  const faults = [...found, ...incompleteTrace(facts, found)].map((each) => ({
    ...each,
    evidence: uniqueBy(each.evidence, placeText),
  }));
  const { kept, idle } = applyIgnores(faults, facts, facts.settings);
  return [...kept, ...staleIgnore(idle)];
}

/** For the commands that give no findings, but must not pass over what they could not see. */
export function whatWasNotSeen(analysis: Analysis, gaps: readonly Gap[]): string | null {
  return incompleteTrace({ ...analysis, gaps }, [])[0]?.message ?? null;
}
