/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import { readManifests } from '../manifest/read-manifests';
import { AuditError } from '../model/audit-error';
import type { FileTree } from '../model/distribution';
import type { Finding } from '../model/finding';
import type { Report } from '../model/report';
import { carryBack, LineMap } from '../needs/carry-back';
import { analyse, type Analysis } from '../needs/needs';
import { assignRoles } from '../needs/roles';
import { markNew, prerequisiteChanges } from '../rules/novelty';
import { readFileTree } from '../system/file-tree';
import { Git } from '../system/git';
import { judge } from './judge';
import { benchAt, scannerOf, type Session } from './session';

export interface Comparison {
  findings: Finding[];
  base: Report['base'];
  notices: string[];
}

export async function compareWithBase(
  session: Session,
  head: Analysis,
  findings: Finding[],
): Promise<Comparison> {
  const { base: ref, onlyNew, root } = session.settings;
  const allNew = (reason: string): Comparison => ({
    findings: findings.map((each) => ({ ...each, new: true })),
    base: null,
    notices: [`${reason}, so every finding counts as new.`],
  });
  if (ref === null) return onlyNew ? allNew('No base was given') : { findings, base: null, notices: [] };

  const git = new Git(root);
  const tip = (await git.commitOf(ref)) ?? (await git.fetch(ref.replace(/^origin\//, '')));
  if (!tip) return allNew(`The base ${ref} is not in this checkout and could not be fetched`);
  const commit = (await git.mergeBase(tip)) ?? tip;
  const folder = session.scratch().folder('base');
  if (!(await git.extract(commit, folder, session.scratch().name('index'))))
    return allNew(`The base ${ref} does not have this folder`);

  const tree = { ...readFileTree(folder), name: session.tree.name, reaches: session.tree.reaches };
  try {
    const lines = new LineMap(session.tree, tree, await git.renamesSince(commit));
    const { analysis, old } = await judgeBase(session, head, tree, folder, lines);
    const changes = prerequisiteChanges(analysis.manifests, head.manifests);
    return {
      findings: markNew(findings, old, (place) => lines.toBase(place) === null),
      base: { commit, changes },
      notices: [],
    };
  } catch (error) {
    if (!(error instanceof AuditError)) throw error;
    return allNew(`The base could not be audited (${error.message.split('\n')[0]})`);
  }
}

async function judgeBase(session: Session, head: Analysis, tree: FileTree, folder: string, lines: LineMap) {
  const { settings } = session;
  const { manifests, layout, gaps } = await readManifests(
    tree,
    settings.static ? null : benchAt(folder, tree, session).builder,
  );
  const scanBase = scannerOf(tree);
  const analysis = analyse({
    tree,
    manifests,
    roles: assignRoles(tree, layout, manifests, settings.paths),
    scan: (file) => (tree.read(file) === session.tree.read(file) ? session.scan(file) : scanBase(file)),
    installed: session.installed,
    recordings: head.recordings.map((recording) => carryBack(recording, lines)),
  });
  return { analysis, old: judge(analysis, gaps, settings) };
}
