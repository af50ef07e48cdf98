import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { remoteHistory } from '../../src/github/remote-history';
import { findBase } from '../../src/read/base/find-base';
import { connect } from '../../src/github/api';
import { serve } from '../support/cpan';
import { temporaryFolder } from '../support/folders';
import { historyRoute } from '../support/repository-host';
import { sandbox } from '../support/sandbox';

test('a tree that the API cuts off is read folder by folder, and a cut-off comparison is said', async () => {
  const box = sandbox({
    '.gitattributes': 'lib/Demo/Hidden.pm export-ignore\n',
    'lib/Demo/Hidden.pm': 'hidden',
  });
  const [base, head] = [box.commit(), box.commit()];
  const url = await serve((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://host');
    const route = pathname.replace(/^.*\/acme\/demo/, '');
    const { status, headers, bytes, data } = historyRoute(box.root, `GET ${route}`);
    if (data?.tree)
      data.tree = data.tree.filter(({ path }) => (search && !route.endsWith(base)) || !path.includes('/'));
    if (data?.tree) data.truncated = !!search && route.endsWith(base);
    if (data?.files) data.files = Array.from({ length: 300 }, (_, at) => ({ filename: `${at}` }));
    response
      .writeHead(status, headers ?? { 'content-type': 'application/json' })
      .end(bytes ?? JSON.stringify(data));
  });
  process.env.GITHUB_API_URL = `${url}/api/v3`;
  const history = remoteHistory(
    () => connect('token'),
    'acme/demo',
    () => ({ folder: temporaryFolder }),
  );
  const { folder, notices } = await findBase(base, { history, commit: head, prefix: '' });
  expect(readFileSync(join(folder, 'lib/Demo/Hidden.pm'), 'utf8')).toBe('hidden');
  expect(notices).toEqual([expect.stringContaining('only the first 300 changed files')]);
});
