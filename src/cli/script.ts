/** Evidence about a plain script. It runs where the user is, with the user's arguments and input. */
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { AuditError } from '../model/audit-error';
import { LIMITS, mebibytes } from '../model/limits';
import type { Options } from '../model/settings';
import { analyse } from '../judge/needs/needs';
import type { Roles } from '../judge/needs/files/roles';
import { DEFAULTS } from '../settings/options';
import { checkoutFolders, repositoryRoot } from '../system/checkout';
import { isFolder, pathWithin, realPath } from '../system/files';
import { traceCommand } from '../run/trace/command';
import { taintSwitches } from '../run/trace/test-runner';
import { distributionAbove } from '../read/distribution-above';
import type { Evidence } from '../evidence';
import { withDistribution } from '../read/distribution';
import { runnerFor } from '../run/runner';

export function withScript<T>(
  path: string,
  args: string[],
  given: Partial<Options>,
  use: (evidence: Evidence) => Promise<T>,
): Promise<T> {
  if (given.install)
    throw new AuditError(
      `--install installs what a build file declares, and ${path} is a script.`,
      "Name the distribution's folder, or leave --install out.",
    );
  const script = realPath(resolve(path));
  const folder = dirname(script);
  const isInProject =
    /^(?:bin|scripts?|cgi-bin|t)$/.test(basename(folder)) &&
    !/^(?:\/|\/usr|\/usr\/local)$/.test(dirname(folder));
  const project = isInProject ? dirname(folder) : distributionAbove(script);
  const root = project ?? folder;
  const file = pathWithin(root, script) ?? '';
  // A script in /usr/bin lies beside perl itself.
  const untrusted = given.static && (project || repositoryRoot(root)) ? checkoutFolders(root) : [];
  const settings = {
    ...DEFAULTS,
    ...given,
    root,
    untrusted,
    configFile: '',
    ignore: [],
    rules: {},
    paths: {},
  };
  // The folder may be a whole home directory.
  const searched = (process.env.PERL5LIB ?? '')
    .split(delimiter)
    .map((each) => pathWithin(root, realPath(resolve(each))));
  const enters = (each: string) =>
    file.startsWith(`${each}/`) ||
    ((each === 'lib' || !searched.includes(each)) &&
      (/^(?:[^/]+\/)?lib(?:\/|$)/.test(each) || (each.split('/').length <= 2 && !each.startsWith('.'))));

  return withDistribution(
    settings,
    () => undefined,
    async (distribution) => {
      const { tree, scan, installed, perl } = distribution;
      const source = tree.read(file);
      if (source === null)
        throw new AuditError(
          `${path} cannot be read: ${tree.passedOver.get(file) ?? 'it is no file'}.`,
          tree.passedOver.has(file)
            ? `Make it a readable file of at most ${mebibytes(LIMITS.sourceBytes)}.`
            : 'Name a Perl script.',
        );
      const roles: Roles = {
        roots: new Map([[file, { phase: 'runtime', kind: 'script', atMost: 'certain' }]]),
        others: new Map(),
        isApplication: true,
        mainModule: null,
        tests: [],
        absentSubmodules: [],
        isLeftOut: () => false,
        isUnshipped: () => false,
      };
      const recordings = [];
      const runner = runnerFor(distribution)?.inPlace({ folder: root, tree });
      if (runner) {
        const { workspace, recorder } = runner.workingCopy();
        const taint = taintSwitches(source);
        // An installed script would find its distribution's modules, and so would one under `prove -l`.
        const own = project && isFolder(join(root, 'lib')) ? [`-I${join(root, 'lib')}`] : [];
        const argv = (switches: string[]) => [
          perl.path,
          ...own,
          ...(taint.length > 0 ? [...taint, ...switches] : []),
          '--',
          path,
          ...args,
        ];
        await traceCommand(workspace, recorder, { argv, seconds: null, cwd: process.cwd() });
        recordings.push(recorder.snapshot());
      }
      return await use({
        name: file,
        analysis: analyse({ tree, roles, scan, installed, manifests: [], recordings }),
        gaps: [],
        notices: [],
        testEnvironment: null,
      });
    },
    enters,
  );
}
