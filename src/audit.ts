/** The whole pipeline: settings in, a report out. */
import { patchOf, planMends, withPaste } from './fix/plan';
import { AuditError } from './model/audit-error';
import { manifest } from './model/manifest';
import { blocks, type Report, type TestFailure } from './model/report';
import type { Settings } from './model/settings';
import { compareWithBase } from './pipeline/base';
import { gatherEvidence, readDeclared } from './pipeline/evidence';
import type { Lineage } from './pipeline/find-base';
import { judge } from './pipeline/judge';
import { withSession } from './pipeline/session';
import { failuresOf } from './pipeline/test-failures';
import { assembleReport } from './report/assemble';
import type { Progress } from './trace/suite';

/** Each mend is read back, so a patch of more would cost seconds. `fix` has no such bound. */
const MOST_PATCHED = 100;

export interface Circumstances {
  /** A distribution that declares nothing is judged against an empty cpanfile. */
  mayStartEmpty?: boolean;
  /** Where the base comes from, if not from the checkout's own git. */
  lineage?: Lineage;
  notices?: string[];
}

/** `failures` has the output of what failed, which is for the log alone. */
export function audit(
  settings: Settings,
  progress: Progress,
  { mayStartEmpty, lineage, notices: known = [] }: Circumstances = {},
): Promise<{ report: Report; failures: TestFailure[] }> {
  return withSession(settings, progress, async (session) => {
    const declared = await readDeclared(session);
    if (declared.manifests.length === 0) {
      if (!mayStartEmpty) throw nothingDeclared(settings.root);
      declared.manifests = [manifest({ file: 'cpanfile', kind: 'cpanfile' })];
    }
    const evidence = await gatherEvidence(session, declared);
    const { name, analysis, gaps, notices } = evidence;
    const failures = failuresOf(evidence, settings);
    const compared = await compareWithBase(session, analysis, judge(analysis, gaps, settings), lineage);

    const gate = { failOn: settings.failOn, onlyNew: settings.onlyNew };
    const findings = withPaste(compared.findings, session.tree);
    const toMend = findings.filter((each) => mustBeMended(each, gate));
    const patch = toMend.length <= MOST_PATCHED ? patchOf(planMends(settings.root, toMend)).toString() : '';
    const report = assembleReport(analysis, {
      name,
      gate,
      findings,
      base: compared.base,
      notices: [...known, ...notices, ...compared.notices],
      patch: patch || null,
      failedTests: failures.map(({ name, reason }) => ({ name, reason })),
    });
    return { report, failures };
  });
}

/** What stands between the distribution and a pass. Nothing is removed unasked. */
export function mustBeMended(finding: Report['findings'][number], gate: Report['gate']): boolean {
  return (
    finding.mend?.action !== 'remove' &&
    blocks(finding, { ...gate, failOn: gate.failOn === 'never' ? 'error' : gate.failOn })
  );
}

function nothingDeclared(root: string): AuditError {
  return new AuditError(
    `${root} has no Makefile.PL, Build.PL, cpanfile, META.json, META.yml or dist.ini for Dist::Zilla, so nothing declares its prerequisites.`,
    "Name the distribution's folder (the `working-directory` input), or run `prereq-audit fix` there to write a first cpanfile.",
  );
}
