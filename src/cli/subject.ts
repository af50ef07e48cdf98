import { AuditError } from '../model/audit-error';
import type { Analysis } from '../judge/needs/needs';
import { gatherEvidence, readDeclared, type Evidence } from '../evidence';
import { whatWasNotSeen } from '../judge/judge';
import { withScript } from './script';
import { withDistribution } from '../read/distribution';
import { withPrerequisites } from '../run/install/install';
import { runnerFor } from '../run/runner';
import { resolveSettings } from '../settings/resolve';
import { isFile, statOf } from '../system/files';
import type { Invocation } from './command';
import { progressLine, tell } from './terminal';

/** Gathers the evidence about a folder or a script, and prints the answer to a question about it. */
export async function answer(
  subject: string,
  { rest, options, flags }: Invocation,
  ask: (analysis: Analysis, name: string) => string | Promise<string>,
): Promise<number> {
  const print = async ({ analysis, gaps, name }: Evidence) => {
    process.stdout.write(await ask(analysis, name));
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
  return withDistribution(settings, progressLine(), async (opened) => {
    const distribution = await withPrerequisites(opened);
    const runner = runnerFor(distribution);
    return print(await gatherEvidence(distribution, runner, await readDeclared(distribution, runner)));
  });
}
