/** The whole pipeline: settings in, a report out. */
import { idleMends, mustBeMended, type Kinship } from './write/fix/choose';
import { newerPerl } from './write/fix/newer-perl';
import { withPaste } from './write/fix/paste';
import { patchOf } from './write/fix/patch';
import { planMends } from './write/fix/plan';
import { manifest } from './model/manifest';
import type { Report, TestFailure } from './model/report';
import type { Settings } from './model/settings';
import { compareWithBase } from './judge/verdict/comparison';
import { gatherEvidence, readDeclared } from './run/trace/run-tests';
import type { Lineage } from './read/base/find-base';
import { faultsOf } from './judge/judge';
import { refuseUndeclared, refuseWithoutCode } from './read/refusals';
import { withSession } from './read/distribution';
import { withSource } from './write/report/source-line';
import { failuresOf } from './judge/verdict/test-failures';
import { assembleReport } from './write/report/assemble';
import type { Progress } from './run/trace/suite';
import { findingsOf } from './judge/verdict/findings';

/** Nobody reads a longer patch in a comment. `fix` has no such bound. */
const MOST_PATCHED = 100;

export interface Circumstances {
  /** A distribution that declares nothing is judged against an empty cpanfile. */
  mayStartEmpty?: boolean;
  /** Where the base comes from, if not from the checkout's own git. */
  lineage?: Lineage;
  notices?: string[];
}

export interface Audit {
  report: Report;
  /** With the output of what failed, which is for the log alone. */
  failures: TestFailure[];
  kinship: Kinship | null;
}

export function audit(
  settings: Settings,
  progress: Progress,
  circumstances: Circumstances = {},
): Promise<Audit> {
  const { mayStartEmpty = false, lineage, notices = [] } = circumstances;
  return withSession(settings, progress, async (session) => {
    const declared = await readDeclared(session);
    if (declared.manifests.length === 0) {
      refuseUndeclared(session, mayStartEmpty);
      declared.manifests = [manifest({ file: 'cpanfile', kind: 'cpanfile' })];
    }
    refuseWithoutCode(session);
    const evidence = await gatherEvidence(session, declared);
    const { name, analysis, gaps, rig } = evidence;
    const compared = await compareWithBase(session, analysis, lineage);
    const floors =
      settings.floors && rig
        ? await (await import('./run/floors/floors')).tryFloors(session, analysis, rig, compared)
        : null;
    const faults = faultsOf(analysis, [...gaps, ...(floors?.gaps ?? [])], settings, {
      formerFileOf: compared.formerFileOf,
      floors: floors?.trials ?? [],
    });
    const findings = withPaste(
      findingsOf(faults, settings, compared.novelty(floors?.atBase ?? [])).map((each) =>
        withSource(each, compared, session),
      ),
      session.tree,
    );

    const { failOn, onlyNew, oldestPerl, strict, root } = settings;
    const gate = { failOn, onlyNew, oldestPerl };
    const kinship = strict ? null : session.installed;
    const toMend = findings.filter((each) => mustBeMended(each, gate));
    const plans = toMend.length <= MOST_PATCHED ? planMends(root, toMend, idleMends(toMend, kinship)) : [];
    const failures = failuresOf(evidence, settings);
    const report = assembleReport(analysis, {
      name,
      gate,
      findings,
      floors: floors?.trials ?? null,
      base: compared.base,
      notices: [...notices, ...evidence.notices, ...compared.notices],
      patch: patchOf(plans).toString() || null,
      newerPerl: newerPerl(findings, gate, analysis),
      failedTests: failures.map((each) => ({ name: each.name, reason: each.reason })),
    });
    return { report, failures, kinship };
  });
}
