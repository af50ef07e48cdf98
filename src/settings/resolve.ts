import { basename, dirname, join, resolve } from 'node:path';
import { AuditError } from '../model/audit-error';
import { LIMITS, mebibytes } from '../model/limits';
import type { Options, Settings } from '../model/settings';
import { checkoutFolders, isCommitted } from '../system/checkout';
import { isFile, isFolder, pathWithin, readIfThere, realPath, statOf } from '../system/files';
import type { FileSettings } from './config-file';
import { DEFAULTS } from './options';

const USUAL_NAMES = ['.prereq-audit.yml', '.prereq-audit.yaml'];

const isAddress = (text: string) => /^(?:https?|file):/.test(text);

/** Defaults, then the settings file, then what the command line or the workflow gives. */
export async function resolveSettings(
  folder: string,
  given: Partial<Options>,
  config?: string,
): Promise<Settings> {
  if (!isFolder(folder)) {
    throw new AuditError(
      `${folder} is not a folder.`,
      "Name the folder that holds the distribution's Makefile.PL, Build.PL, cpanfile or dist.ini.",
    );
  }
  const root = realPath(resolve(folder));
  const candidates =
    config === undefined
      ? USUAL_NAMES.map((name) => join(root, name))
      : [resolve(config), resolve(root, config)];
  const path =
    candidates.find((candidate) => statOf(candidate)) ?? (config === undefined ? null : resolve(config));
  const configFile = path ? (pathWithin(root, realPath(path)) ?? config ?? path) : (USUAL_NAMES[0] ?? '');
  // An error quotes the file, which a link could make any file on the machine.
  if (given.static && path && config === undefined && !isCommitted(path, root))
    throw new AuditError(
      `${configFile} is a link that leads out of the repository.`,
      'Name that file with --config.',
    );
  const { options, ...rest } = path
    ? await readConfig(path, configFile)
    : { options: {}, ignore: [], rules: {}, paths: {} };

  if (options.traces) options.traces = options.traces.map((each) => resolve(root, each));
  if (options.perl && /[\\/]/.test(options.perl)) options.perl = resolve(root, options.perl);
  const isStatic = given.static ?? options.static ?? false;
  // A program that the repository names is the repository's code, and a fork must not choose what is fetched.
  if (isStatic) {
    delete options.perl;
    delete options.mirror;
  }
  // One settings file serves the workflows that run tests and those that do not.
  if (given.static) {
    delete options.failOnTests;
    delete options.install;
  }
  if (given.static || given.traces) delete options.floors;
  if (options.mirror && !isAddress(options.mirror)) options.mirror = resolve(root, options.mirror);
  const untrusted = isStatic ? checkoutFolders(root) : [];
  const settings = { ...DEFAULTS, ...options, ...given, ...rest, root, untrusted, configFile };
  refuseContradictions(settings);
  return {
    ...settings,
    cpanIndex: settings.cpanIndex || settings.install,
    manifest: settings.manifest && manifestWithin(root, settings.manifest),
  };
}

function refuseContradictions({
  static: isStatic,
  failOnTests,
  tests,
  install,
  floors,
  traces,
  mirror,
}: Options): void {
  const contradiction = [
    isStatic && failOnTests && 'fail-on-tests needs the tests to run, which static rules out.',
    failOnTests &&
      tests === 'changed' &&
      'fail-on-tests needs every test to run, which `tests: changed` rules out.',
    isStatic && install && '--install runs the build files of the prerequisites, which --static rules out.',
    floors &&
      (isStatic || traces.length > 0) &&
      `--floors runs the tests with old releases, which ${isStatic ? '--static' : '--traces'} rules out.`,
  ].find(Boolean);
  if (contradiction) throw new AuditError(contradiction, 'Leave one of them out.');
  // Only floors need a folder every time. The index and what was installed are in the cache.
  if (mirror && (isAddress(mirror) ? !URL.canParse(mirror) : floors && !isFolder(mirror)))
    throw new AuditError(
      `The mirror ${mirror} is no address and no folder.`,
      'Name the place that holds authors/id/.',
    );
}

function manifestWithin(root: string, name: string): string {
  const path = [resolve(root, name), resolve(name)].find(isFile);
  const within = path && pathWithin(root, join(realPath(dirname(path)), basename(path)));
  if (within) return within;
  throw new AuditError(
    `The build file ${name} ${path ? `lies outside ${root}` : 'does not exist'}.`,
    'Give --manifest (the `manifest` input) a file within the folder that is audited.',
  );
}

async function readConfig(path: string, name: string): Promise<FileSettings> {
  const text = readIfThere(path);
  if (text === null)
    throw new AuditError(
      `${name}: the settings file ${(statOf(path)?.size ?? 0) > LIMITS.sourceBytes ? `is larger than ${mebibytes(LIMITS.sourceBytes)}` : 'cannot be read'}.`,
      'Name a readable YAML file of settings, or leave the option out.',
    );
  // Most audits have no settings file, and need not wait for the YAML library.
  const { parseConfig } = await import('./config-file');
  return parseConfig(name, text);
}
