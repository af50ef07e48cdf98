import { createServer } from 'node:http';
import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { join } from 'node:path';
import { create } from 'tar';
import { temporaryFolder, writeFiles } from './folders';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

export async function serve(handler) {
  const server = createServer(handler);
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return `http://127.0.0.1:${server.address().port}`;
}

/** A mirror with releases of one module. `filesOf` gives what a release holds besides its Makefile.PL. */
export function mirrorOf(module, versions, filesOf) {
  const [folder, work] = [temporaryFolder(), temporaryFolder()];
  const name = module.replaceAll('::', '-');
  const pathOf = (version) => `A/AC/ACME/${name}-${version}.tar.gz`;
  mkdirSync(join(folder, 'authors/id/A/AC/ACME'), { recursive: true });
  for (const version of versions) {
    writeFiles(join(work, `${name}-${version}`), {
      'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => '${module}', VERSION => '${version}');`,
      ...filesOf(version),
    });
    create({ gzip: true, sync: true, cwd: work, file: join(folder, 'authors/id', pathOf(version)) }, [
      `${name}-${version}`,
    ]);
  }

  const requests = [];
  const answer = (path) =>
    path === `/v1.0/history/${module}`
      ? Buffer.from(versions.map((version) => `${module} ${version} ${pathOf(version)}\n`).join(''))
      : versions.some((version) => path === `/authors/id/${pathOf(version)}`) &&
        readFileSync(join(folder, path));
  return {
    folder,
    requests,
    /** Serves it with the index's protocol. `spoil` may answer in its place. */
    async online(spoil = () => false) {
      const url = await serve((request, response) => {
        const { pathname } = new URL(request.url, 'http://host');
        const body = answer(pathname);
        requests.push(pathname);
        if (!body) response.writeHead(404).end();
        else if (!spoil(pathname, body, response)) response.end(body);
      });
      return { url, flags: ['--mirror', url, '--cpanmetadb', `${url}/v1.0`] };
    },
  };
}

export const INDEX = 'modules/02packages.details.txt.gz';

/** Each row is a module, its version and its release, as in `Acme::A 1.0 Acme-A-1.0`. */
export function packedIndex(rows, count = rows.length) {
  const lines = rows.map((row) => row.replace(/(\S+)$/, 'A/AC/ACME/$1.tar.gz\n'));
  const header = `File: 02packages.details.txt\nLine-Count: ${count}\nLast-Updated: Thu, 11 Jan 2024 10:00:00 GMT\n`;
  return gzipSync(`${header}\n${lines.join('')}`);
}

/** A mirror for installers. Its index has the last release of each module. */
export function installable(releases) {
  const [folder, work] = [temporaryFolder(), temporaryFolder()];
  const rows = new Map();
  mkdirSync(join(folder, 'authors/id/A/AC/ACME'), { recursive: true });
  for (const { module, version = '1.0', requires = {}, code = '', files = {} } of releases) {
    const name = `${module.replaceAll('::', '-')}-${version}`;
    const table = Object.entries(requires).map(([other, range]) => `'${other}' => '${range}'`);
    writeFiles(join(work, name), {
      'Makefile.PL': `use ExtUtils::MakeMaker; WriteMakefile(NAME => '${module}', VERSION => '${version}', PREREQ_PM => { ${table} });`,
      [`lib/${module.replaceAll('::', '/')}.pm`]: `package ${module};\nour $VERSION = '${version}';\n${code}\n1;\n`,
      ...files,
    });
    create({ gzip: true, sync: true, cwd: work, file: join(folder, `authors/id/A/AC/ACME/${name}.tar.gz`) }, [
      name,
    ]);
    rows.set(module, `${module} ${version} ${name}`);
  }
  writeFiles(folder, { [INDEX]: packedIndex([...rows.values()].sort()) });
  return folder;
}

/** Serves a folder as a web server would, with ETags. It answers 503 while `isDown` is set. */
export async function served(folder) {
  const server = { requests: [], isDown: false };
  server.url = await serve((request, response) => {
    const path = join(folder, new URL(request.url, 'http://host').pathname);
    const etag = existsSync(path) && `"${statSync(path).mtimeMs}"`;
    const status = server.isDown ? 503 : !etag ? 404 : request.headers['if-none-match'] === etag ? 304 : 200;
    server.requests.push(`${status} ${request.url}`);
    response.writeHead(status, etag ? { etag } : {}).end(status === 200 ? readFileSync(path) : undefined);
  });
  return server;
}
