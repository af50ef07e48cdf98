import { AuditError } from '../model/audit-error';
import type { Analysis } from '../needs/needs';
import { gatherEvidence, readDeclared, type Evidence } from '../pipeline/evidence';
import { whatWasNotSeen } from '../pipeline/judge';
import { withScript } from '../pipeline/script';
import { withSession } from '../pipeline/session';
import { resolveSettings } from '../settings/resolve';
import { isFile, statOf } from '../system/files';
import type { Invocation } from './command';
import { progressLine, tell } from './terminal';

/** Gathers the evidence about a folder or a script, and prints the answer to a question about it. */
export async function answer(
  subject: string,
  { rest, options, flags }: Invocation,
  ask: (analysis: Analysis) => string | Promise<string>,
): Promise<number> {
  const print = async ({ analysis, gaps }: Evidence) => {
    process.stdout.write(await ask(analysis));
    const unseen = whatWasNotSeen(analysis, gaps);
    if (unseen) tell(`The answer may be incomplete. ${unseen}`);
    return 0;
  };
  if (!statOf(subject))
    throw new AuditError(`${subject} does not exist.`, "Name a distribution's folder or a Perl script.");
  if (isFile(subject)) return withScript(subject, rest, options, print);
  if (rest.length > 0)
    throw new AuditError(
      `${subject} is a folder, so it takes no arguments after --.`,
      'Name the script before the --.',
    );
  const settings = await resolveSettings(subject, options, flags.config);
  return withSession(settings, progressLine(), async (session) =>
    print(await gatherEvidence(session, await readDeclared(session))),
  );
}
