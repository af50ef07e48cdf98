/** The usual job: audit, then annotations, comment, summary and outputs. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as core from '@actions/core';
import { audit } from '../audit';
import type { Report } from '../model/report';
import type { Settings } from '../model/settings';
import { jsonReport } from '../report/json';
import { markdownReport } from '../report/markdown';
import { prose } from '../report/markdown-text';
import { plain } from '../report/phrases';
import { sarifReport } from '../report/sarif';
import { textReport } from '../report/text';
import { writeAtomically } from '../system/files';
import { Git } from '../system/git';
import { annotate } from './annotations';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { progress, SUMMARY_LIMIT, writeSummary } from './job-log';
import { originOf, type Origin } from './origin';
import { markdownOptions, publish } from './publish';

export async function auditJob(settings: Settings, event: GitHubEvent, inputs: Inputs): Promise<number> {
  const report = await audit(
    { ...settings, base: inputs.options.base ?? (await baseOf(event, settings.root)) ?? settings.base },
    progress(),
  );
  const origin = originOf(inputs, report.perl.version);

  core.info(textReport(report, { colour: !process.env.NO_COLOR }));
  const trouble =
    event.pullRequest !== null && inputs.comment !== 'never'
      ? await publish(report, origin, event.pullRequest, event, inputs)
      : null;
  if (trouble) core.warning(plain(trouble));
  annotate(report, origin.prefix);
  await writeSummary(
    markdownReport(report, { ...markdownOptions(event, origin), limit: SUMMARY_LIMIT }) +
      (trouble ? `\n> ${prose(trouble).replace('"pull-requests: write"', '`pull-requests: write`')}\n` : ''),
  );
  setOutputs(report, origin);
  if (inputs.sarifFile) writeAtomically(inputs.sarifFile, sarifReport(report, origin.prefix));
  return report.verdict === 'fail' ? 1 : 0;
}

/** The event's base may be older than the branch that was merged into; the merge commit knows better. */
async function baseOf(
  { pullRequest, headCommit, baseCommit }: GitHubEvent,
  root: string,
): Promise<string | null> {
  if (pullRequest === null) return baseCommit;
  const [first, second] = await new Git(root).parentsOfHead();
  return first && second === headCommit ? first : baseCommit;
}

function setOutputs(report: Report, origin: Origin): void {
  const file = join(mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'prereq-report-')), 'report.json');
  writeAtomically(file, jsonReport({ ...report, origin }));
  core.setOutput('errors', report.counts.error);
  core.setOutput('warnings', report.counts.warning);
  core.setOutput('missing', report.missing.join(' '));
  core.setOutput('report-file', file);
}
