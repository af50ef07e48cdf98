/** Which of the system's packages holds a module. They come without a `.packlist`. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { moduleOfFile } from '../../model/module-name';
import { entriesOf, isFolder, readIfThere } from '../../system/files';
import type { Shipment } from './shipment';

const DATABASE_BYTES = 64 * 1024 * 1024;
/** Perl's own packages hold hundreds of distributions. */
const IS_PERL_ITSELF = /^(?:perl(?:-base|-modules.*|-libs|-interpreter|-utils|-doc)?|libperl\d.*)$/;
const IN_VENDOR_LIBRARY = /^.*?\/perl5\/(?:vendor_perl\/)?(?:\d[\d.]*\/)?(?:vendor_perl\/)?/;

function shipment(name: string, paths: readonly string[], requires: string[] = []): Shipment[] {
  const modules = paths.flatMap(
    (path) => (path.endsWith('.pm') && moduleOfFile(path.replace(IN_VENDOR_LIBRARY, ''))) || [],
  );
  return modules.length > 0 && !IS_PERL_ITSELF.test(name) ? [{ name, modules, requires }] : [];
}

export function readSystemPackages(root = '/'): Shipment[] {
  const lib = (path: string) => join(root, 'var/lib', path);
  return [
    ...readDpkg(lib('dpkg')),
    ...readApk(join(root, 'lib/apk/db/installed')),
    ...readPacman(lib('pacman/local')),
    ...(isFolder(lib('rpm')) ? readRpm() : []),
  ];
}

function readDpkg(folder: string): Shipment[] {
  const depends = new Map<string, string[]>();
  for (const record of (readIfThere(join(folder, 'status'), DATABASE_BYTES) ?? '').split('\n\n')) {
    const name = /^Package: (\S*perl\S*)/.exec(record)?.[1];
    const line = name && /^Depends: (.*)/m.exec(record)?.[1];
    if (name && line)
      depends.set(
        name,
        line.split(',').map((part) => part.trim().split(/[ :]/)[0] ?? ''),
      );
  }
  return entriesOf(join(folder, 'info')).flatMap(({ name: file }) => {
    const name = /^([^:]*perl[^:]*?)(?::\w+)?\.list$/.exec(file)?.[1];
    if (!name || IS_PERL_ITSELF.test(name)) return [];
    return shipment(name, (readIfThere(join(folder, 'info', file)) ?? '').split('\n'), depends.get(name));
  });
}

function readApk(database: string): Shipment[] {
  return (readIfThere(database, DATABASE_BYTES) ?? '').split('\n\n').flatMap((record) => {
    let folder = '';
    const paths = record.split('\n').flatMap((line) => {
      if (line.startsWith('F:')) folder = line.slice(2);
      return line.startsWith('R:') ? [`/${folder}/${line.slice(2)}`] : [];
    });
    return shipment(/^P:(.*)/m.exec(record)?.[1] ?? '', paths, /^D:(.*)/m.exec(record)?.[1]?.split(' '));
  });
}

function readPacman(folder: string): Shipment[] {
  return entriesOf(folder)
    .filter(({ name }) => name.startsWith('perl-'))
    .flatMap(({ name }) =>
      shipment(
        name.replace(/-[^-]+-[^-]+$/, ''),
        (readIfThere(join(folder, name, 'files')) ?? '').split('\n'),
      ),
    );
}

function readRpm(): Shipment[] {
  const query = ['-qa', '--qf', '%{NAME}[\\t%{FILENAMES}]\\n', 'perl-*'];
  const { stdout } = spawnSync('rpm', query, {
    encoding: 'utf8',
    maxBuffer: DATABASE_BYTES,
    timeout: 30_000,
  });
  return (stdout ?? '').split('\n').flatMap((line) => {
    const [name = '', ...paths] = line.split('\t');
    return shipment(name, paths);
  });
}
