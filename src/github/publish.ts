/** Puts a report on a pull request. Whatever goes wrong here, the verdict stands. */
import { messageOf } from '../model/audit-error';
import type { Place } from '../model/place';
import type { Report } from '../model/report';
import { markdownReport, type MarkdownOptions } from '../write/report/markdown';
import { ApiError, connect } from './api';
import { COMMENT_LIMIT, keepComment } from './comment';
import type { GitHubEvent } from './event';
import type { ToHead } from './head-lines';
import type { Delivery } from './inputs';
import type { Origin } from './origin';
import { suggest } from './suggestions';

export function markdownOptions(
  { server, repository, commit, headCommit, isPrivileged }: GitHubEvent,
  { prefix, label, commit: audited }: Origin,
): MarkdownOptions {
  const encoded = (part: string) =>
    encodeURIComponent(part.toWellFormed()).replace(
      /[()!'*]/g,
      (character) => `%${character.charCodeAt(0).toString(16)}`,
    );
  // Under the privileged events, GITHUB_SHA is the default branch.
  const shown = audited ?? (isPrivileged ? (headCommit ?? commit) : commit || headCommit);
  const linkTo = ({ file, line }: Place) =>
    `${server}/${repository}/blob/${shown}/${(prefix + file).split('/').map(encoded).join('/')}#L${line}`;
  return { prefix, label, ...(repository && shown ? { linkTo } : {}) };
}

/**
 * Gives a line on what could not be done, or null. Suggestions are made only with `toHead`: a saved patch is a
 * fork's text, and must not become a change that one click commits in our name.
 */
export async function publish(
  report: Report,
  origin: Origin,
  number: number,
  event: GitHubEvent,
  inputs: Delivery,
  toHead?: ToHead,
): Promise<string | null> {
  if (!inputs.token) return 'No comment was posted: the github-token input is empty.';
  const api = connect(inputs.token);
  const pull = { repository: `/repos/${event.repository}`, number };
  // Warnings that the base has too would bring the same comment to every pull request.
  const hasNews =
    report.verdict === 'fail' ||
    report.findings.some((each) => each.severity !== 'note' && each.new !== false);
  try {
    const text = markdownReport(report, { ...markdownOptions(event, origin), limit: COMMENT_LIMIT });
    await keepComment(api, pull, origin, text, !report.failure && (inputs.comment === 'always' || hasNews));
  } catch (error) {
    return `No comment was posted: ${explainApiFault(error)}`;
  }
  if (!report.patch || report.verdict !== 'fail' || !event.headCommit || !toHead) return null;
  return suggest(api, pull, event.headCommit, report.patch, origin.prefix, toHead).then(
    () => null,
    (error: unknown) => `No review suggestion was posted: ${explainApiFault(error)}`,
  );
}

export function explainApiFault(error: unknown): string {
  if (!(error instanceof ApiError && error.isDenied)) return `${messageOf(error)}.`;
  return `the token lacks the permission "pull-requests: write" (${error.message}). On a fork's pull request it is always read-only; the recipe forks-comment.yml in the manual posts the comment there.`;
}
