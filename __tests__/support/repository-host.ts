import { execFileSync, spawnSync } from 'node:child_process';

/** Git's own HTTP server for a repository. Like a private one on GitHub, it wants the token, and only once. */
export function serveGit(root, token, request, body, response) {
  const { pathname, search } = new URL(request.url, 'http://127.0.0.1');
  const given = request.rawHeaders.filter((_, at, all) => /^authorization$/i.test(all[at - 1] ?? ''));
  if (given.join() !== `basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`)
    return response.writeHead(given.length > 1 ? 400 : 401, { 'www-authenticate': 'Basic' }).end();
  const { stdout } = spawnSync('git', ['-c', 'uploadpack.allowAnySHA1InWant=true', 'http-backend'], {
    input: body,
    env: {
      PATH: process.env.PATH,
      GIT_PROJECT_ROOT: root,
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROTOCOL: request.headers['git-protocol'] ?? '',
      PATH_INFO: pathname.replace('/acme/demo', '/.git'),
      QUERY_STRING: search.slice(1),
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers['content-type'] ?? '',
      HTTP_CONTENT_ENCODING: request.headers['content-encoding'] ?? '',
    },
  });
  const split = stdout.indexOf('\r\n\r\n');
  const type = /^Content-Type: (.*)/im.exec(stdout.subarray(0, split).toString())[1];
  return response.writeHead(200, { 'content-type': type }).end(stdout.subarray(split + 4));
}

/** The routes of the REST API that tell of a repository's commits. Null for any other, and for an unknown commit. */
export function historyRoute(root, route) {
  const bytes = (...args) => execFileSync('git', args, { cwd: root, stdio: 'pipe' });
  const text = (...args) =>
    bytes(...args)
      .toString()
      .trim();
  const routes = {
    commits(ref) {
      const [sha, ...parents] = text('rev-list', '--parents', '-1', ref).split(' ');
      return { status: 200, data: { sha, parents: parents.map((each) => ({ sha: each })) } };
    },
    compare: (range) => ({
      status: 200,
      data: { merge_base_commit: { sha: text('merge-base', ...range.split('...')) }, files: [] },
    }),
    tarball: (ref) => ({ status: 302, headers: { location: `/api/v3/repos/acme/demo/codeload/${ref}` } }),
    codeload: (ref) => ({
      status: 200,
      headers: { 'content-type': 'application/x-gzip' },
      bytes: bytes('archive', '--format=tar.gz', '--prefix=acme-demo/', ref),
    }),
    'git/trees'(ref) {
      const rows = text('ls-tree', '-rt', ref).split('\n');
      const tree = rows
        .map((row) => row.split(/\s/))
        .map(([mode, type, sha, path]) => ({ mode, type, sha, path }));
      return { status: 200, data: { tree, truncated: false } };
    },
    'git/blobs': (sha) => ({
      status: 200,
      data: { encoding: 'base64', content: bytes('cat-file', 'blob', sha).toString('base64') },
    }),
  };
  const [, name, subject] = /^GET \/((?:git\/)?\w+)\/(.*)/.exec(route) ?? [];
  try {
    return routes[name]?.(subject) ?? null;
  } catch {
    return null;
  }
}
