/** What a job tells the runner while it works, on its summary page and in its saved report. */
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as core from '@actions/core';
import type { Report, TestFailure } from '../model/report';
import { jsonReport } from '../write/report/json';
import { plain, transcriptOf } from '../write/report/phrases';
import { progressTo } from '../write/report/progress';
import { writeAtomically } from '../system/files';
import type { Origin } from './origin';

/** The summary holds 1 MiB, and a character may take three bytes. */
export const SUMMARY_LIMIT = 340_000;

export const progress = () => progressTo((text) => core.info(text.trimEnd()));

export async function writeSummary(markdown: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  await core.summary
    .addRaw(markdown)
    .write()
    .catch((error: Error) => core.warning(`No summary was written: ${plain(error.message)}`));
}

export function logFailures(failures: readonly TestFailure[]): void {
  for (const failure of failures.filter(({ output }) => output)) {
    core.startGroup(plain(`Output of ${failure.name}`));
    core.info(transcriptOf(failure).join('\n'));
    core.endGroup();
  }
}

export function saveReport(report: Report, origin: Origin): void {
  const file = join(mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), 'prereq-report-')), 'report.json');
  writeAtomically(file, jsonReport({ ...report, origin }));
  core.setOutput('report-file', file);
}
