import * as core from '@actions/core';
import { failureReport } from '../write/report/assemble';
import { markdownReport } from '../write/report/markdown';
import { plain } from '../write/report/phrases';
import type { GitHubEvent } from './event';
import type { Delivery } from './inputs';
import { saveReport, writeSummary } from './job-log';
import { originOf } from './origin';
import { publish } from './publish';

/** An earlier verdict must not stand as if it were about this commit, here or in a job that posts the report. */
export async function reportFailure(
  explanation: string,
  event: GitHubEvent,
  delivery: Delivery,
): Promise<void> {
  const [report, origin] = [failureReport(explanation), originOf(delivery)];
  saveReport(report, origin);
  await writeSummary(markdownReport(report));
  if (event.pullRequest === null || delivery.comment === 'never' || !delivery.token) return;
  const trouble = await publish(report, origin, event.pullRequest, event, delivery);
  if (trouble) core.warning(plain(trouble));
}
