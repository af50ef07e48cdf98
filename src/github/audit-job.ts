/** The usual job: audit, then annotations, comment, summary and outputs. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import * as core from '@actions/core';
import { audit } from '../audit';
import { progressLine } from '../commands/terminal';
import type { Report } from '../model/report';
import type { Settings } from '../model/settings';
import { whatWasNotSeen } from '../pipeline/judge';
import { record } from '../pipeline/record';
import { jsonReport } from '../report/json';
import { failureMarkdown, markdownReport } from '../report/markdown';
import { prose } from '../report/markdown-text';
import { plain } from '../report/phrases';
import { sarifReport } from '../report/sarif';
import { textReport } from '../report/text';
import { realPath, writeAtomically } from '../system/files';
import { Git, prefixInRepository, repositoryRoot } from '../system/git';
import { annotate } from './annotations';
import { keepComment } from './comment';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { originOf, type Origin } from './origin';
import { connect, explainApiFault, markdownOptions, publish } from './publish';

/** The summary holds 1 MiB, and a character may take three bytes. */
const SUMMARY_LIMIT = 340_000;
const progress = () => progressLine((text) => core.info(text.trimEnd()), false);

export async function auditJob(settings: Settings, event: GitHubEvent, inputs: Inputs): Promise<number> {
  const report = await audit(
    { ...settings, base: inputs.options.base ?? (await baseOf(event, settings.root)) ?? settings.base },
    progress(),
  );
  const origin = originOf(inputs, prefixOf(inputs), report.perl.version);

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

/** An earlier verdict must not stand as if it were about this commit. */
export async function reportFailure(explanation: string, event: GitHubEvent, inputs: Inputs): Promise<void> {
  const text = failureMarkdown(explanation);
  await writeSummary(text);
  if (event.pullRequest === null || inputs.comment === 'never' || !inputs.token) return;
  const pull = { repository: `/repos/${event.repository}`, number: event.pullRequest };
  await keepComment(connect(inputs), pull, originOf(inputs, prefixOf(inputs)).key, text, false).catch(
    (error: unknown) => core.warning(plain(`The comment was not updated: ${explainApiFault(error)}`)),
  );
}

function prefixOf({ folder }: Inputs): string {
  const root = realPath(resolve(folder));
  return prefixInRepository(root, repositoryRoot(root) ?? realPath(process.env.GITHUB_WORKSPACE ?? '.'));
}

/** One job of a matrix only records. The job that merges the traces gives the verdict. */
export async function traceJob(settings: Settings, traceFile: string, { shard }: Inputs): Promise<number> {
  const { analysis, gaps } = await record(settings, traceFile, { shard }, progress());
  const unseen = whatWasNotSeen(analysis, gaps);
  if (unseen) core.warning(plain(unseen), { title: 'incomplete-trace' });
  core.info(plain(`The trace is in ${traceFile}.`));
  return 0;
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

async function writeSummary(markdown: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  await core.summary
    .addRaw(markdown)
    .write()
    .catch((error: Error) => core.warning(`No summary was written: ${plain(error.message)}`));
}

function setOutputs(report: Report, origin: Origin): void {
  const file = join(mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'prereq-report-')), 'report.json');
  writeAtomically(file, jsonReport({ ...report, origin }));
  core.setOutput('errors', report.counts.error);
  core.setOutput('warnings', report.counts.warning);
  core.setOutput('missing', report.missing.join(' '));
  core.setOutput('report-file', file);
}
