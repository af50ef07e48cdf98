/** Which of the system's packages holds a module. They come without a `.packlist`. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { memoize, once } from '../../../model/collections';
import { moduleFile, moduleOfFile, topNamespace } from '../../../model/module-name';
import { isFile, isFolder, namesIn } from '../../../system/files';
import { recordsOf, type Records, type Shipment } from './shipment';

const MOST_RPM_BYTES = 64 * 1024 * 1024;
/** Perl's own packages hold hundreds of distributions. */
const IS_PERL_ITSELF = /^(?:perl(?:-base|-modules.*|-libs|-interpreter|-utils|-doc)?|libperl\d.*)$/;
/** Systems give these clients TLS, which their releases on CPAN do not require. */
const HTTP_CLIENT =
  /^(?:lib(?:www|furl|mojolicious|http-tiny|net-http)-perl|perl-(?:libwww|furl|mojolicious))$/;
const FOR_TLS = /lwp-protocol-https|io-socket-ssl|net-ssleay/;
const IN_VENDOR_LIBRARY = /^.*?\/perl5\/(?:vendor_perl\/)?(?:\d[\d.]*\/)?(?:vendor_perl\/)?/;

function shipment(name: string, paths: readonly string[], requires: string[] | null = null): Shipment[] {
  const modules = paths.flatMap(
    (path) => (path.endsWith('.pm') && moduleOfFile(path.replace(IN_VENDOR_LIBRARY, ''))) || [],
  );
  const onCpan = requires?.filter((other) => !(HTTP_CLIENT.test(name) && FOR_TLS.test(other))) ?? null;
  return modules.length > 0 && !IS_PERL_ITSELF.test(name) ? [{ name, modules, requires: onCpan }] : [];
}

/** Only names in ASCII are looked up, and Latin-1 is the quickest to decode. */
function readDatabase(path: string): string | null {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return null;
  }
}

export function systemPackages(root = '/'): Records {
  const lib = (path: string) => join(root, 'var/lib', path);
  if (isFile(lib('dpkg/status'))) return dpkg(lib('dpkg'));
  return recordsOf(() => [
    ...readApk(join(root, 'lib/apk/db/installed')),
    ...readPacman(lib('pacman/local')),
    ...(isFolder(lib('rpm')) ? readRpm() : []),
  ]);
}

/** Debian names a package after its main module, so one list is usually all that must be read. */
function dpkg(folder: string): Records {
  const entries = once(() => {
    const records = (readDatabase(join(folder, 'status')) ?? '').split('\n\n');
    const nameOf = (record: string) => record.slice('Package: '.length, record.indexOf('\n'));
    return new Map(
      records
        .filter(
          (record) =>
            nameOf(record).includes('perl') || /^Depends: (?:.*, )?perl(?:api|:any| |,|$)/m.test(record),
        )
        .map((record) => [nameOf(record), record]),
    );
  });
  const fieldOf = (name: string, key: string) =>
    new RegExp(`^${key}: (.*)`, 'm').exec(entries().get(name) ?? '')?.[1] ?? '';
  const listOf = memoize((name: string) => {
    if (IS_PERL_ITSELF.test(name) || !entries().has(name)) return '';
    const read = (stem: string) => readDatabase(`${folder}/info/${stem}.list`);
    return read(name) ?? read(`${name}:${fieldOf(name, 'Architecture')}`) ?? '';
  });
  const packagesIn = (name: string, key: string): string[] =>
    fieldOf(name, key).match(/(?<=^|[,|] )[^\s:,]+/g) ?? [];
  const providers = once(
    () =>
      new Map(
        [...entries().keys()].flatMap((name) => packagesIn(name, 'Provides').map((each) => [each, name])),
      ),
  );
  const installed = memoize((name: string) =>
    shipment(name, listOf(name).split('\n'), packagesIn(name, 'Depends')),
  );
  const named = (name: string) =>
    installed(entries().has(name) || !name.endsWith('-perl') ? name : (providers().get(name) ?? name));
  const holding = (module: string) => {
    const parts = module.toLowerCase().split('::');
    const file = `/${moduleFile(module)}`;
    const holds = (name: string) =>
      listOf(name).includes(file) && named(name).some(({ modules }) => modules.includes(module));
    const likely = parts.map((_, at) => `lib${parts.slice(0, at + 1).join('-')}-perl`).filter(holds);
    if (likely.length > 0) return likely.flatMap(named);
    // HTTP::Status is in libhttp-message-perl, and the description of libwww-perl speaks of LWP.
    const family = topNamespace(module).toLowerCase().replace(/\d+$/, '');
    const all = [...entries().keys()];
    const holder =
      all.find((name) => name.includes(family) && holds(name)) ??
      all.find((name) => entries().get(name)?.includes(topNamespace(module)) && holds(name)) ??
      all.find(holds);
    return holder ? named(holder) : [];
  };
  return { holding, named };
}

function readApk(database: string): Shipment[] {
  return (readDatabase(database) ?? '').split('\n\n').flatMap((record) => {
    let folder = '';
    const paths = record.split('\n').flatMap((line) => {
      if (line.startsWith('F:')) folder = line.slice(2);
      return line.startsWith('R:') ? [`/${folder}/${line.slice(2)}`] : [];
    });
    return shipment(
      /^P:(.*)/m.exec(record)?.[1] ?? '',
      paths,
      /^D:(.*)/m.exec(record)?.[1]?.split(' ') ?? [],
    );
  });
}

function readPacman(folder: string): Shipment[] {
  return namesIn(folder)
    .filter((name) => name.startsWith('perl-'))
    .flatMap((name) =>
      shipment(
        name.replace(/-[^-]+-[^-]+$/, ''),
        (readDatabase(join(folder, name, 'files')) ?? '').split('\n'),
      ),
    );
}

function readRpm(): Shipment[] {
  const query = ['-qa', '--qf', '%{NAME}[\\t%{FILENAMES}]\\n', 'perl-*'];
  const { stdout } = spawnSync('/usr/bin/rpm', query, {
    env: {},
    encoding: 'utf8',
    maxBuffer: MOST_RPM_BYTES,
    timeout: 30_000,
  });
  return (stdout ?? '').split('\n').flatMap((line) => {
    const [name = '', ...paths] = line.split('\t');
    return shipment(name, paths);
  });
}
