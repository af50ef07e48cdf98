/** Decides which files a job audits, and against which base. */
import { existsSync, renameSync, symlinkSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { AuditError } from '../model/audit-error';
import { once } from '../model/collections';
import { orReason, Unavailable, withFallback } from '../model/history';
import type { Settings } from '../model/settings';
import type { BaseSource } from '../read/base/find-base';
import { resolveSettings } from '../settings/resolve';
import { isFolder, realPath } from '../system/files';
import { Git } from '../system/git';
import { GitHistory } from '../system/git-history';
import { Scratch } from '../system/scratch';
import { connect } from './api';
import { examineCheckout } from './change';
import type { GitHubEvent } from './event';
import type { Inputs } from './inputs';
import { prefixOf } from './origin';
import { remoteHistory } from './remote-history';

export interface Subject {
  settings: Settings;
  baseSource: BaseSource;
  notices: string[];
}

export async function findSubject(event: GitHubEvent, inputs: Inputs): Promise<Subject> {
  const { folder, options, config, token } = inputs;
  // Under `static` the change can be fetched, so the checkout need not even have its folder.
  const mayLack = options.static && event.headCommit && !isFolder(folder);
  const inPlace = mayLack ? null : await resolveSettings(folder, options, config);

  const [root, prefix] = [realPath(resolve(folder)), prefixOf(folder)];
  const scratch = once(() => new Scratch());
  const git = new Git(root, token ? { server: event.server, token } : null);
  const api = once(() => connect(token));
  const history = withFallback(new GitHistory(git, scratch), remoteHistory(api, event.repository, scratch));
  const checkout = await examineCheckout({ event, git, history, root, prefix });

  const subject = (settings: Settings, commit: string | null, merged: string | null, notices: string[]) => {
    const fallback =
      settings.base ??
      (settings.onlyNew || settings.floors === 'changed' || settings.tests === 'changed'
        ? event.earlier
        : null);
    const base = options.base ?? (event.pullRequest === null ? null : merged) ?? event.baseCommit ?? fallback;
    return { settings: { ...settings, base }, baseSource: { history, commit, prefix }, notices };
  };
  if (checkout.holdsChange) {
    const { commit, mergedInto, doubt } = checkout;
    const notices = doubt ? [`It could not be checked that the checkout has the change: ${doubt}.`] : [];
    return subject(inPlace ?? (await resolveSettings(folder, options, config)), commit, mergedInto, notices);
  }

  const head = event.headCommit ?? '';
  const fault = `The checkout does not hold ${head.slice(0, 12)}, the change that this ${event.name} event is about: ${checkout.reason}.`;
  if (inPlace && !inPlace.static) throw new AuditError(fault, remedyFor(event));
  const fetched = await orReason(history.extract(head, ''));
  if (fetched instanceof Unavailable)
    throw new AuditError(
      `${fault} Nor can it be fetched (${fetched.message}).`,
      'Give the job "contents: read", and leave github-token as it is.',
    );
  const copy = layOut(fetched.folder, scratch(), root, prefix);
  if (!isFolder(copy))
    throw new AuditError(`The change has no folder ${prefix}.`, 'Correct the working-directory input.');
  const settings = await resolveSettings(copy, { ...options, static: true }, config);
  const untrusted = [...settings.untrusted, ...(inPlace?.untrusted ?? [])];
  return subject({ ...settings, untrusted }, head, null, []);
}

/** The folder's name may be the distribution's, and what the job installed lies in the checkout. */
function layOut(fetched: string, scratch: Scratch, root: string, prefix: string): string {
  const top = prefix ? fetched : join(scratch.folder('head'), basename(root));
  if (top !== fetched) renameSync(fetched, top);
  const copy = join(top, prefix);
  if (isFolder(join(root, 'local')) && isFolder(copy) && !existsSync(join(copy, 'local')))
    symlinkSync(join(root, 'local'), join(copy, 'local'), 'junction');
  return copy;
}

function remedyFor({ isPrivileged }: GitHubEvent): string {
  return isPrivileged
    ? 'Under this event actions/checkout takes the base. Run the audit on pull_request, or set static: true, which fetches the change and runs none of it.'
    : 'Leave out the ref input of actions/checkout, or set static: true, which fetches the change and runs none of it.';
}
