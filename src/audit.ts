/** The whole pipeline: settings in, a report out. */
import { patchOf, planMends, withPaste } from './fix/plan';
import { AuditError } from './model/audit-error';
import { manifest } from './model/manifest';
import { blocks, type Report } from './model/report';
import type { Settings } from './model/settings';
import { compareWithBase } from './pipeline/base';
import { gatherEvidence, readDeclared } from './pipeline/evidence';
import { judge } from './pipeline/judge';
import { withSession } from './pipeline/session';
import { assembleReport } from './report/assemble';
import type { Progress } from './trace/suite';

/** Each mend is read back, so a patch of more would cost seconds. `fix` has no such bound. */
const MOST_PATCHED = 100;

/** With `mayStartEmpty`, a distribution that declares nothing is judged against an empty cpanfile. */
export function audit(settings: Settings, progress: Progress, mayStartEmpty = false): Promise<Report> {
  return withSession(settings, progress, async (session) => {
    const declared = await readDeclared(session);
    if (declared.manifests.length === 0) {
      if (!mayStartEmpty) throw nothingDeclared(settings.root);
      declared.manifests = [manifest({ file: 'cpanfile', kind: 'cpanfile' })];
    }
    const { name, analysis, gaps, notices } = await gatherEvidence(session, declared);
    const compared = await compareWithBase(session, analysis, judge(analysis, gaps, settings));

    const gate = { failOn: settings.failOn, onlyNew: settings.onlyNew };
    const findings = withPaste(compared.findings, session.tree);
    const toMend = findings.filter((each) => mustBeMended(each, gate));
    const patch = toMend.length <= MOST_PATCHED ? patchOf(planMends(settings.root, toMend)).toString() : '';
    return assembleReport(analysis, {
      name,
      gate,
      findings,
      base: compared.base,
      notices: [...notices, ...compared.notices],
      patch: patch || null,
    });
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
