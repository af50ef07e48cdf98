/** The repository's history from the checkout, which is made to fetch what it lacks. */
import { orReason, Unavailable, type History, type Snapshot } from '../model/history';
import type { Git } from './git';
import { writeTree } from './git-tree';
import type { Scratch } from './scratch';

/** Most branches are short, and a whole history can be huge. */
const DEEPENINGS = ['--deepen=50', '--deepen=1000', '--unshallow'];

export class GitHistory implements History {
  constructor(
    private readonly git: Git,
    private readonly scratch: () => Scratch,
  ) {}

  async resolve(ref: string): Promise<string> {
    const { git } = this;
    const present = await git.commitOf(ref);
    if (present) return present;
    if (ref === 'HEAD') throw new Unavailable('there is no commit yet');
    // A depth would cut a full clone's history short.
    await git.fetch([ref.replace(/^origin\//, '')], (await git.isShallow()) ? ['--depth=1'] : []);
    return (await git.run(['rev-parse', '--verify', 'FETCH_HEAD^{commit}'])).trim();
  }

  /** Read from the commit itself, since a shallow clone hides its parents from `^`. */
  async parentsOf(commit: string): Promise<string[]> {
    const [header = ''] = (await this.git.run(['cat-file', '-p', await this.resolve(commit)])).split('\n\n');
    return header.match(/(?<=^parent )\w+$/gm) ?? [];
  }

  async mergeBase(one: string, other: string): Promise<string> {
    const { git } = this;
    if (one === other || (await this.parentsOf(one)).includes(other)) return other;
    const find = () => git.line(['merge-base', one, other]);
    await this.resolve(other);
    let found = await find();
    for (const deepening of DEEPENINGS) {
      if (found || !(await git.isShallow())) break;
      // The server does not know a commit that was made here.
      if ((await orReason(git.fetch([one, other], [deepening]))) instanceof Unavailable)
        await git.fetch([other], [deepening]);
      found = await find();
    }
    if (found) return found;
    throw new Unavailable('git merge-base: they share no commit');
  }

  async extract(commit: string, prefix: string): Promise<Snapshot> {
    const folder = this.scratch().folder('commit');
    await writeTree(this.git, `${await this.resolve(commit)}:${prefix}`, folder);
    return { folder, unarchived: [] };
  }

  async renames(from: string, to: string): ReturnType<History['renames']> {
    // The index may hold a rename that is not yet committed.
    const comparison =
      to === (await this.git.commitOf('HEAD'))
        ? ['diff-index', '--cached', from]
        : ['diff-tree', '-r', from, await this.resolve(to)];
    const switches = ['--find-renames', '--diff-filter=R', '--name-status', '-z'];
    const fields = (await this.git.run([...comparison, ...switches, '--'])).split('\0');
    const renames = new Map<string, string>();
    for (let i = 0; i + 2 < fields.length; i += 3) renames.set(fields[i + 2] ?? '', fields[i + 1] ?? '');
    return { renamed: renames, isCutOff: false };
  }
}
