import { Api } from '../../src/github/api';
import { keepComment } from '../../src/github/comment';
import { fakeGitHub } from '../support/github';

/** `fault` answers the first POST. */
async function commentThrough(fault) {
  const github = await fakeGitHub();
  let isFirst = true;
  github.interfere = (method, proceed) => {
    if (method !== 'POST' || !isFirst) return null;
    isFirst = false;
    return fault(proceed);
  };
  const api = new Api('token', github.url, { requestMs: 2000, firstPauseMs: 1, totalPauseMs: 5000 });
  const error = await keepComment(
    api,
    { repository: '/repos/acme/demo', number: 7 },
    'key',
    '### text',
    true,
  ).then(
    () => null,
    ({ message }) => message,
  );
  return {
    error,
    comments: github.comments.length,
    posts: github.requests.filter((line) => line.startsWith('POST')).length,
  };
}

test.concurrent.each([
  ['a 502 before the comment was made', () => ({ status: 502 }), { error: null, comments: 1, posts: 2 }],
  [
    'a 502 after it was made',
    (proceed) => proceed() && { status: 502 },
    { error: null, comments: 1, posts: 1 },
  ],
  ['silence after it was made', (proceed) => proceed() && 'silence', { error: null, comments: 1, posts: 1 }],
  [
    'silence, with nothing made yet',
    () => 'silence',
    { error: 'GitHub did not answer in time', comments: 0, posts: 1 },
  ],
  [
    'retry-after',
    () => ({ status: 429, headers: { 'retry-after': '1' } }),
    { error: null, comments: 1, posts: 2 },
  ],
  [
    'a limit that ends soon',
    () => ({ status: 403, headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '1' } }),
    { error: null, comments: 1, posts: 2 },
  ],
  [
    'a limit that ends in an hour',
    () => ({ status: 403, headers: { 'retry-after': '3600' } }),
    { error: '403 Error', comments: 0, posts: 1 },
  ],
])('%s', async (_, fault, expected) => expect(await commentThrough(fault)).toEqual(expected));
