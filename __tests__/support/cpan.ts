import { createServer } from 'node:http';
import { mkdirSync, readFileSync } from 'node:fs';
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
