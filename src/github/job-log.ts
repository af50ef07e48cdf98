/** What a job tells the runner while it works, and on its summary page. */
import * as core from '@actions/core';
import { progressLine } from '../commands/terminal';
import { plain } from '../report/phrases';

/** The summary holds 1 MiB, and a character may take three bytes. */
export const SUMMARY_LIMIT = 340_000;

export const progress = () => progressLine((text) => core.info(text.trimEnd()), false);

export async function writeSummary(markdown: string): Promise<void> {
  if (!process.env.GITHUB_STEP_SUMMARY) return;
  await core.summary
    .addRaw(markdown)
    .write()
    .catch((error: Error) => core.warning(`No summary was written: ${plain(error.message)}`));
}
