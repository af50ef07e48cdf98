/** Finds a real installer, and tells it what to do in its own words. */
import { join } from 'node:path';
import { LIMITS } from '../../model/limits';
import { fetchArchive } from '../../read/cpan/archives';
import { cachePath, keepFolders } from '../../read/cpan/cache';
import { Http } from '../../read/cpan/http';
import { CPAN, mirrorAt } from '../../read/cpan/mirror';
import { Outage } from '../../read/cpan/release';
import type { Distribution } from '../../read/distribution';
import { findProgram } from '../../system/capture';
import { isFolder } from '../../system/files';
import { run } from '../../system/run';

export interface Order {
  /** Modules with their ranges, or releases. */
  targets: string[];
  folder: string;
  /** For the installer's own files. It writes its `build.log` there. */
  home: string;
  /** Addresses, in the order in which to ask them. */
  mirrors: string[];
  /** Whether versions are looked up in the mirrors' own indexes, and not in CPAN's history. */
  isMirrorOnly: boolean;
  /** An index of pinned releases, to ask first. */
  pins: string | null;
}

export interface Installer {
  name: 'cpm' | 'cpanm';
  command(order: Order): string[];
}

/** It runs under the perl that is audited, which need not be the one that installed it. Throws `Outage` if there is none. */
export async function findInstaller(
  distribution: Distribution,
  env: Record<string, string>,
): Promise<Installer> {
  const { perl, scratch, settings } = distribution;
  const installer = (name: Installer['name'], ...start: string[]): Installer => ({
    name,
    command: (order) => [perl.path, ...start, ...ARGUMENTS[name](order, settings), ...order.targets],
  });
  for (const name of ['cpm', 'cpanm'] as const) {
    const program = findProgram(name, []);
    const command = { argv: [perl.path, program ?? '', '--version'], cwd: scratch().path, env };
    if (program && (await run(scratch(), command, LIMITS.configureSeconds)).status === 0)
      return installer(name, program);
  }
  const folder = await fetchCpanm(distribution);
  return installer('cpanm', `-I${join(folder, 'lib')}`, join(folder, 'bin/cpanm'));
}

async function fetchCpanm({ settings, installed }: Distribution): Promise<string> {
  const lacks = 'neither cpm nor cpanm is on PATH, and';
  const path = installed.index?.find('App::cpanminus')?.path;
  if (!path) throw new Outage(`${lacks} no index that lists App::cpanminus could be had`);
  const archive = await fetchArchive(path, [mirrorAt(settings.mirror ?? CPAN)], new Http());
  if (!archive) throw new Outage(`${lacks} the mirror lacks ${path}`);
  const entry = cachePath('installer', archive.digest);
  return isFolder(entry)
    ? entry
    : keepFolders([], entry, (pending) => archive.unpackInto(pending).then(() => entry));
}

type Arguments = (order: Order, settings: Distribution['settings']) => string[];

const ARGUMENTS: Record<Installer['name'], Arguments> = {
  cpanm: ({ folder, mirrors, isMirrorOnly, pins }, { cpanmetadb }) => [
    '--notest',
    '--no-man-pages',
    '--no-interactive',
    '--skip-satisfied',
    // A pinned release is wanted even where perl has another.
    ...(pins ? ['--mirror-index', pins, '--cascade-search', '--local-lib-contained'] : ['--local-lib']),
    folder,
    ...mirrors.flatMap((mirror) => ['--mirror', mirror.replace(/\/$/, '')]),
    ...(isMirrorOnly ? ['--mirror-only'] : cpanmetadb ? ['--cpanmetadb', cpanmetadb] : []),
  ],
  cpm({ folder, home, mirrors, isMirrorOnly, pins }, { cpanmetadb, jobs }) {
    const main = mirrors.at(-1) ?? CPAN;
    const resolvers = [
      ...(pins ? [`02packages,${pins},${main}`] : []),
      ...(isMirrorOnly ? mirrors.map((mirror) => `02packages,${mirror}`) : []),
      ...(!isMirrorOnly && cpanmetadb ? [`metadb,${cpanmetadb.replace(/\/*$/, '/')},${main}`] : []),
    ];
    return [
      'install',
      '--no-color',
      `--workers=${process.platform === 'win32' ? 1 : Math.max(jobs, 4)}`,
      `--home=${home}`,
      `--local-lib-contained=${folder}`,
      `--mirror=${main}`,
      ...resolvers.map((resolver) => `--resolver=${resolver}`),
      ...(isMirrorOnly || cpanmetadb ? ['--no-default-resolvers'] : []),
    ];
  },
};
