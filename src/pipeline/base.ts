/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import { readManifests } from '../manifest/read-manifests';
import { AuditError } from '../model/audit-error';
import type { FileTree } from '../model/distribution';
import type { Finding } from '../model/finding';
import { orReason, Unavailable } from '../model/history';
import type { Report } from '../model/report';
import { carryBack, LineMap } from './carry-back';
import { analyse, type Analysis } from '../needs/needs';
import { assignRoles } from '../needs/files/roles';
import { markNew, prerequisiteChanges } from '../verdict/novelty';
import { readFileTree } from '../system/file-tree';
import { findBase, lineageOfCheckout, type Lineage } from './find-base';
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
  lineage: Lineage | undefined,
): Promise<Comparison> {
  const { base: ref, onlyNew } = session.settings;
  const allNew = (reason: string): Comparison => ({
    findings: findings.map((each) => ({ ...each, new: true })),
    base: null,
    notices: [`${reason}, so every finding counts as new.`],
  });
  if (ref === null) return onlyNew ? allNew('No base was given') : { findings, base: null, notices: [] };

  const base = await orReason(findBase(ref, lineage ?? (await lineageOfCheckout(session))));
  if (base instanceof Unavailable) return allNew(`The base ${ref} could not be had (${base.message})`);
  const { commit, folder, renames, notices } = base;

  const tree = { ...readFileTree(folder), name: session.tree.name, reaches: session.tree.reaches };
  try {
    const lines = new LineMap(session.tree, tree, renames);
    const { analysis, old } = await judgeBase(session, head, tree, folder, lines);
    const changes = prerequisiteChanges(analysis.manifests, head.manifests);
    return {
      findings: markNew(findings, old, (place) => lines.toBase(place) === null),
      base: { commit, changes },
      notices,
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
