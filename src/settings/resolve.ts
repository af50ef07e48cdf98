import { join, resolve } from 'node:path';
import { AuditError } from '../model/audit-error';
import type { Options, Settings } from '../model/settings';
import { isFolder, pathWithin, readIfThere, realPath, statOf } from '../system/files';
import type { FileSettings } from './config-file';
import { DEFAULTS } from './options';

const USUAL_NAMES = ['.prereq-audit.yml', '.prereq-audit.yaml'];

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
  const { options, ...rest } = path
    ? await readConfig(path, configFile)
    : { options: {}, ignore: [], rules: {}, paths: {} };

  if (options.traces) options.traces = options.traces.map((each) => resolve(root, each));
  if (options.perl && /[\\/]/.test(options.perl)) options.perl = resolve(root, options.perl);
  // A program that the repository names is the repository's code.
  if (given.static) delete options.perl;
  return { ...DEFAULTS, ...options, ...given, ...rest, root, configFile };
}

async function readConfig(path: string, name: string): Promise<FileSettings> {
  const text = readIfThere(path);
  if (text === null)
    throw new AuditError(
      `${name}: the settings file cannot be read.`,
      'Name a readable YAML file, or leave the option out.',
    );
  // Most audits have no settings file, and need not wait for the YAML library.
  const { parseConfig } = await import('./config-file');
  return parseConfig(name, text);
}
