import { createServer } from 'node:http';
import { historyRoute, serveGit } from './repository-host';
import { TOKEN } from './runner';

export const BOT = { login: 'github-actions[bot]', type: 'Bot' };
const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

/** As much of GitHub's REST API as the Action uses, on loopback and under an Enterprise path. */
export async function fakeGitHub() {
  const state = {
    comments: [],
    reviewComments: [],
    files: [],
    pulls: [],
    requests: [],
    /** Who the token is. A workflow's token is no user. */
    user: BOT,
    isReadOnly: false,
    /** May answer in place of the API, before or after it has acted. */
    interfere: () => null,
    /** The folder of the repository that it hosts. */
    repository: null,
    origin: '',
    url: '',
  };
  let nextId = 1000;

  const act = (method, path, query, body) => {
    const page = (items) => {
      const size = Math.min(100, Number(query.get('per_page') ?? 30));
      const first = (Number(query.get('page') ?? 1) - 1) * size;
      return { status: 200, data: items.slice(first, first + size) };
    };
    const denied = { status: 403, data: { message: 'Resource not accessible by integration' } };
    const invalid = { status: 422, data: { message: 'Validation Failed' } };
    if (method !== 'GET' && state.isReadOnly) return denied;
    if (body?.body?.length > 65536) return invalid;
    const route = `${method} ${path.replace('/api/v3', '').replace('/repos/acme/demo', '')}`;
    if (route === 'GET /user') return state.user.type === 'Bot' ? denied : { status: 200, data: state.user };
    if (route === 'GET /issues/7/comments') return page(state.comments);
    if (route === 'GET /pulls/7/files') return page(state.files);
    if (route === 'GET /pulls/7/comments') return page(state.reviewComments);
    if (route === 'GET /pulls')
      return page(state.pulls.filter(({ head }) => !query.has('head') || head.label === query.get('head')));
    if (route === 'POST /issues/7/comments') {
      state.comments.push({ id: nextId++, body: body.body, user: state.user });
      return { status: 201, data: state.comments.at(-1) };
    }
    if (route === 'POST /pulls/7/reviews') {
      const isInDiff = ({ path: file, line }) =>
        [
          ...(state.files
            .find(({ filename }) => filename === file)
            ?.patch.matchAll(/^@@ \S+ \+(\d+),(\d+)/gm) ?? []),
        ].some(([, first, length]) => line >= Number(first) && line < Number(first) + Number(length));
      if (!body.comments.every(isInDiff)) return invalid;
      state.reviewComments.push(...body.comments);
      return { status: 200, data: { id: nextId++ } };
    }
    const fromHistory = state.repository && historyRoute(state.repository, route);
    if (fromHistory) return fromHistory;
    const edited = state.comments.find(({ id }) => route === `PATCH /issues/comments/${id}`);
    return edited
      ? { status: 200, data: Object.assign(edited, { body: body.body }) }
      : { status: 404, data: { message: 'Not Found' } };
  };

  const server = createServer(async (request, response) => {
    const chunks = [];
    for await (const chunk of request) chunks.push(chunk);
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname.startsWith('/acme/demo/'))
      return serveGit(state.repository, TOKEN, request, Buffer.concat(chunks), response);
    const body = chunks.length > 0 ? JSON.parse(Buffer.concat(chunks).toString()) : undefined;
    state.requests.push(`${request.method} ${pathname}`);
    const proceed = () => act(request.method, pathname, searchParams, body);
    const answer = /^(token|bearer) \S+/i.test(request.headers.authorization ?? '')
      ? (state.interfere(request.method, proceed) ?? proceed())
      : { status: 401, data: { message: 'Requires authentication' } };
    if (answer === 'silence') return;
    response
      .writeHead(answer.status, { 'content-type': 'application/json', ...answer.headers })
      .end(answer.bytes ?? JSON.stringify(answer.data ?? { message: 'Error' }));
  });
  servers.push(server);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  state.origin = `http://127.0.0.1:${server.address().port}`;
  state.url = `${state.origin}/api/v3`;
  return state;
}
