/** A distribution that has been opened: its files, its perl, and what that perl has installed. */
import { setImmediate } from 'node:timers/promises';
import { lookAtInstalled } from './installed/installed';
import { describePerl, type Perl } from './installed/perl';
import { AuditError } from '../model/audit-error';
import { memoize } from '../model/collections';
import type { FileTree } from '../model/file-tree';
import { pathMatcher } from '../model/glob';
import { orReason, Unavailable } from '../model/history';
import type { Installed } from '../model/installed';
import { LIMITS } from '../model/limits';
import type { Progress } from '../model/progress';
import type { Settings } from '../model/settings';
import type { SourceScan } from '../model/source';
import type { Gap } from '../model/trace';
import { fetchIndex } from './cpan/fetch-index';
import { languageIn } from './scan/languages';
import { scanSource } from './scan/scan-source';
import { perlIn, withoutShellPreamble } from './scan/templates';
import { SPELT } from './syntax/spellings';
import { readFileTree } from '../system/file-tree';
import { pathWithin } from '../system/files';
import { Git } from '../system/git';
import { Scratch } from '../system/scratch';

export interface Distribution {
  settings: Settings;
  tree: FileTree;
  perl: Perl;
  installed: Installed;
  /** What went wrong, and what was assumed, in getting the index and the prerequisites. */
  gaps: Gap[];
  notices: string[];
  progress: Progress;
  scan(file: string): SourceScan | null;
  scratch(): Scratch;
}

export function scannerOf(tree: FileTree): Distribution['scan'] {
  return memoize((file) => {
    const text = tree.read(file);
    if (text === null) return null;
    const scan = scanSource(file, codeOf(file, text, tree));
    if (SPELT.length <= LIMITS.spellings) return scan;
    throw new AuditError(
      `With ${file}, the source has more than ${LIMITS.spellings} different names, which is too many to hold.`,
      'Leave generated data out, with `exclude` under `paths` in .prereq-audit.yml.',
    );
  });
}

function codeOf(file: string, text: string, tree: FileTree): string {
  // Only its comments matter, for inline ignores.
  if (file.endsWith('.ini')) return commentsOfIni(text);
  const language = languageIn(tree)(file);
  // A file of any name is Perl if Perl code loads it. A harness also runs a test that is none.
  if (language === null) return file.endsWith('.t') ? '' : text;
  return language === 'perl' ? withoutShellPreamble(text) : perlIn(text, language);
}

function commentsOfIni(text: string): string {
  return text.replace(
    /^([^;\n]*)(?:;(.*))?/gm,
    (_, code: string, comment = '') => `${code.trim() ? '1;' : ''} #${comment}`,
  );
}

/** Scans the library and the tests for as long as another process keeps us waiting. */
export async function whileScanning<T>(
  waiting: Promise<T>,
  { tree, scan, settings }: Pick<Distribution, 'tree' | 'scan' | 'settings'>,
): Promise<T> {
  const isExcluded = pathMatcher(settings.paths.exclude ?? []);
  let isWaiting = true;
  const done = () => (isWaiting = false);
  waiting.then(done, done);
  for (const file of tree.files.filter((each) => /^lib\/.*\.pm$|^t\/.*\.t$/.test(each))) {
    await setImmediate();
    if (!isWaiting) break;
    if (!isExcluded(file)) scan(file);
  }
  return waiting;
}

/** A file inside a submodule or a linked folder counts with that. */
async function trackedIn(root: string): Promise<(file: string) => boolean> {
  const listed = await orReason(new Git(root).tracked());
  if (listed instanceof Unavailable)
    throw new AuditError(`--tracked needs git, but ${listed.message}.`, 'Leave --tracked out.');
  const tracked = new Set(listed.map((path) => pathWithin(root, path)));
  return (file) => file.split('/').some((_, at, parts) => tracked.has(parts.slice(0, at + 1).join('/')));
}

/** `enters` limits the folders that are read. */
export async function withDistribution<T>(
  settings: Settings,
  progress: Progress,
  work: (distribution: Distribution) => Promise<T>,
  enters?: (folder: string) => boolean,
): Promise<T> {
  const tree = readFileTree(
    settings.root,
    enters,
    settings.onlyTracked ? await trackedIn(settings.root) : undefined,
  );
  const scan = scannerOf(tree);
  const [perl, { index, gaps, notices }] = await whileScanning(
    Promise.all([
      describePerl(settings),
      settings.cpanIndex ? fetchIndex(settings.mirror) : { index: null, gaps: [], notices: [] },
    ]),
    { tree, scan, settings },
  );
  let opened: Scratch | undefined;
  const scratch = () => (opened ??= new Scratch());
  try {
    return await work({
      settings,
      tree,
      perl,
      installed: lookAtInstalled(perl, settings.root, index),
      gaps,
      notices,
      progress,
      scan,
      scratch,
    });
  } finally {
    opened?.remove();
  }
}
