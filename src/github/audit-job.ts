/** The usual job: audit, then annotations, comment, summary and outputs. */
import * as core from '@actions/core';
import { audit } from '../audit';
import { markdownReport } from '../write/report/markdown';
import { prose } from '../write/report/markdown-text';
import { plain } from '../write/report/phrases';
import { sarifReport } from '../write/report/sarif';
import { textReport } from '../write/report/text';
import { writeAtomically } from '../system/files';
import { annotate } from './annotations';
import type { GitHubEvent } from './event';
import { linesOfHead, SAME_LINES } from './head-lines';
import type { Inputs } from './inputs';
import { logFailures, progress, saveReport, SUMMARY_LIMIT, writeSummary } from './job-log';
import { originOf, type Origin } from './origin';
import { markdownOptions, publish } from './publish';
import { findSubject } from './subject';

export async function auditJob(event: GitHubEvent, inputs: Inputs): Promise<number> {
  const subject = await findSubject(event, inputs);
  const { settings, baseSource, notices } = subject;
  const { report, failures } = await audit(settings, progress(), { baseSource, notices });
  // A commit that a step made is not on the server, so no link can lead to it.
  const commit = [event.commit, event.headCommit].find((each) => each === baseSource.commit);
  const origin: Origin = { ...originOf(inputs, report.perl.version), ...(commit ? { commit } : {}) };
  const toHead = report.findings.length > 0 ? await linesOfHead(subject, event) : SAME_LINES;

  logFailures(failures);
  core.info(textReport(report, { colour: !process.env.NO_COLOR, verbose: core.isDebug() }));
  const trouble =
    event.pullRequest !== null && inputs.comment !== 'never'
      ? await publish(report, origin, event.pullRequest, event, inputs, toHead)
      : null;
  if (trouble) core.warning(plain(trouble));
  annotate(report, origin.prefix, toHead);
  await writeSummary(
    markdownReport(report, { ...markdownOptions(event, origin), limit: SUMMARY_LIMIT, verbose: true }) +
      (trouble ? `\n> ${prose(trouble).replace('"pull-requests: write"', '`pull-requests: write`')}\n` : ''),
  );
  core.setOutput('errors', report.counts.error);
  core.setOutput('warnings', report.counts.warning);
  core.setOutput('missing', report.missing.join(' '));
  core.setOutput('install-folder', report.installFolder ?? '');
  saveReport(report, origin);
  if (inputs.sarifFile)
    writeAtomically(inputs.sarifFile, sarifReport(report, { root: settings.root, prefix: origin.prefix }));
  return report.verdict === 'fail' ? 1 : 0;
}
