/** Puts a report on a pull request. Whatever goes wrong here, the verdict stands. */
import { messageOf } from '../model/audit-error';
import type { Place } from '../model/place';
import type { Report } from '../model/report';
import { markdownReport, type MarkdownOptions } from '../report/markdown';
import { Api, ApiError } from './api';
import { COMMENT_LIMIT, keepComment } from './comment';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import type { Origin } from './origin';
import { suggest } from './suggestions';

export function connect({ token }: Inputs): Api {
  return new Api(token, process.env.GITHUB_API_URL || 'https://api.github.com');
}

export function markdownOptions(
  { repository, commit, headCommit, name }: GitHubEvent,
  { prefix, label }: Origin,
): MarkdownOptions {
  const server = process.env.GITHUB_SERVER_URL || 'https://github.com';
  const encoded = (part: string) =>
    encodeURIComponent(part.toWellFormed()).replace(
      /[()!'*]/g,
      (character) => `%${character.charCodeAt(0).toString(16)}`,
    );
  // Under the privileged events, GITHUB_SHA is the default branch.
  const shown =
    name === 'pull_request_target' || name === 'workflow_run' ? (headCommit ?? commit) : commit || headCommit;
  const linkTo = ({ file, line }: Place) =>
    `${server}/${repository}/blob/${shown}/${(prefix + file).split('/').map(encoded).join('/')}#L${line}`;
  return { prefix, label, ...(repository && shown ? { linkTo } : {}) };
}

/** Gives a line on what could not be done, or null. */
export async function publish(
  report: Report,
  origin: Origin,
  number: number,
  event: GitHubEvent,
  inputs: Inputs,
): Promise<string | null> {
  if (!inputs.token) return 'No comment was posted: the github-token input is empty.';
  const api = connect(inputs);
  const pull = { repository: `/repos/${event.repository}`, number };
  // Warnings that the base has too would bring the same comment to every pull request.
  const hasNews =
    report.verdict === 'fail' ||
    report.findings.some((each) => each.severity !== 'note' && each.new !== false);
  try {
    const text = markdownReport(report, { ...markdownOptions(event, origin), limit: COMMENT_LIMIT });
    await keepComment(api, pull, origin.key, text, inputs.comment === 'always' || hasNews);
  } catch (error) {
    return `No comment was posted: ${explainApiFault(error)}`;
  }
  // A saved patch is a fork's text, and must not become a change that one click commits in our name.
  if (!report.patch || report.verdict !== 'fail' || !event.headCommit || inputs.postReport) return null;
  return suggest(api, pull, event.headCommit, report.patch, origin.prefix).then(
    () => null,
    (error: unknown) => `No review suggestion was posted: ${explainApiFault(error)}`,
  );
}

export function explainApiFault(error: unknown): string {
  if (!(error instanceof ApiError && error.isDenied)) return `${messageOf(error)}.`;
  return `the token lacks the permission "pull-requests: write" (${error.message}). On a fork's pull request it is always read-only; the two-job pattern in the manual posts the comment there.`;
}
