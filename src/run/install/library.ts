/** Fills a folder under the cache with prerequisites. The checkout and the user's perl stay as they are. */
import { symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unique } from '../../model/collections';
import type { Installed } from '../../model/installed';
import { LIMITS } from '../../model/limits';
import { INSTALLING } from '../../model/progress';
import { listOf } from '../../model/wording';
import { cachePath, digestOf, keepFolders } from '../../read/cpan/cache';
import { CPAN, mirrorAt } from '../../read/cpan/mirror';
import { Outage } from '../../read/cpan/release';
import type { Distribution } from '../../read/distribution';
import { lookAtInstalled } from '../../read/installed/installed';
import { seeingLibrary } from '../../read/installed/perl';
import { indexOfPins } from '../../read/installed/records/snapshot';
import { declaringText } from '../../read/manifest/text';
import { childEnvironment } from '../../system/environment';
import { isFolder, namesIn, readIfThere } from '../../system/files';
import { run } from '../../system/run';
import { UNATTENDED } from '../build/builder';
import { explainFailure } from '../failure';
import { failuresIn, workingOn, type Failure } from './build-log';
import { findInstaller } from './installers';
import { isAsPinned, isMet, targetOf, type Requirement } from './requirements';

export interface Library {
  folder: string;
  failures: Failure[];
}

/** These would send the installer, or a build, to another place. */
const STEERS_INSTALLERS = /^PERL_(?:CPANM_OPT|CPM_OPT|MM_OPT|MB_OPT|LOCAL_LIB_ROOT)$/;
const PROGRESS_MS = 1000;

/** What `seed` holds is copied, and not installed again. What the perl has already is not installed at all. */
export async function fillLibrary(
  distribution: Distribution,
  requirements: readonly Requirement[],
  seed?: string,
): Promise<Library> {
  const { perl, settings, tree, installed } = distribution;
  const seenWith = (library: string) => lookAtInstalled(seeingLibrary(perl, library), settings.root);
  const isWanted = (each: Requirement, seen: Installed) =>
    !isMet(each, seen) ||
    !isAsPinned(each, seen) ||
    // Another copy is not the one from the declared source.
    (each.source?.kind === 'release' && seen.find(each.module)?.path === installed.find(each.module)?.path);
  const wanted = requirements.filter((each) => isWanted(each, installed));
  const key = [
    perl.path,
    perl.version,
    perl.archname,
    perl.inc,
    requirements,
    wanted,
    tree.read('cpanfile.snapshot'),
  ];
  const entry = cachePath('installed', JSON.stringify(key));
  if (isFolder(entry)) return { folder: entry, failures: [] };

  // A folder that lacks something has another name, so that the next run tries again and starts from it.
  const partial = namesIn(dirname(entry)).find((name) => name.startsWith(`${basename(entry)}-without-`));
  const start = partial ? join(dirname(entry), partial) : seed;
  let failures: Failure[] = [];
  const folder = await keepFolders(start ? [start] : [], entry, async (pending) => {
    const lacking = () => {
      const seen = seenWith(pending);
      return wanted.filter((each) => isWanted(each, seen));
    };
    const targets = lacking();
    const logged = targets.length > 0 ? await runInstaller(distribution, targets, pending) : [];
    const modules = lacking().map(({ module }) => module);
    failures =
      typeof logged === 'string'
        ? [{ release: listOf(modules, 10) || 'A prerequisite', cause: logged }]
        : logged;
    return failures.length === 0 ? entry : `${entry}-without-${digestOf(modules.join())}`;
  });
  return { folder, failures };
}

/** The releases that failed, or else why the installer did. */
async function runInstaller(
  distribution: Distribution,
  wanted: readonly Requirement[],
  folder: string,
): Promise<Failure[] | string> {
  const { settings, tree, progress } = distribution;
  const scratch = distribution.scratch();
  const home = scratch.folder('installer');
  const inherited = Object.entries(childEnvironment()).filter(([name]) => !STEERS_INSTALLERS.test(name));
  const env = { ...Object.fromEntries(inherited), ...UNATTENDED, PERL_CPANM_HOME: home };
  // Module::AutoInstall must declare a release's prerequisites to the installer, and not skip them.
  env.PERL_AUTOINSTALL = '--defaultdeps';
  progress(0, 1, listOf(wanted.map(({ module }) => module)), INSTALLING);
  const installer = await findInstaller(distribution, env).catch((error: unknown) => {
    if (error instanceof Outage) return error.message;
    throw error;
  });
  if (typeof installer === 'string') return installer;

  const snapshot = tree.has('cpanfile.snapshot') ? declaringText('cpanfile.snapshot', tree) : null;
  const pins = snapshot === null ? null : join(home, 'pins.txt');
  if (pins) writeFileSync(pins, indexOfPins(snapshot ?? ''));
  const declared = wanted.flatMap(({ source }) => (source?.kind === 'mirror' ? source.place : []));
  const argv = installer.command({
    targets: unique(wanted.map(targetOf)),
    folder,
    home,
    mirrors: unique([...declared, settings.mirror ?? CPAN]).map((place, at) =>
      addressOf(place, join(home, `mirror${at}`)),
    ),
    isMirrorOnly: declared.length > 0 || (settings.mirror !== null && settings.cpanmetadb === null),
    pins,
  });
  const log = () => readIfThere(join(home, 'build.log'), LIMITS.testOutputBytes) ?? '';
  const showWork = () =>
    progress(0, 1, workingOn(log().slice(-LIMITS.keptOutputBytes), installer.name) ?? '…', INSTALLING);
  const watch = setInterval(showWork, PROGRESS_MS);
  const command = { argv, cwd: scratch.folder('empty'), env };
  const exit = await run(scratch, command, LIMITS.installSeconds).finally(() => clearInterval(watch));
  progress(1, 1, '', INSTALLING);
  if (exit.status === 0) return [];

  const withOwnPaths = (text: string) =>
    text
      .replaceAll(folder, '.')
      .replaceAll(`${home}/`, '')
      .replace(/\/\/[^/\s]*@/g, '//');
  const failures = exit.stopped ? [] : failuresIn(withOwnPaths(log()), installer.name);
  return failures.length > 0
    ? failures
    : `${installer.name} failed: ${explainFailure({ withOwnPaths }, exit, LIMITS.installSeconds)}`;
}

/** A folder is given by a link, since the installers stumble over commas and other signs in a path. */
function addressOf(place: string, link: string): string {
  const mirror = mirrorAt(place);
  if (typeof mirror !== 'string') return mirror.href;
  symlinkSync(mirror, link, 'junction');
  return pathToFileURL(link).href;
}
