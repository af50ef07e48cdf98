/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import { prerequisiteChanges } from '../manifest/changes';
import { readManifests } from '../manifest/read-manifests';
import { AuditError } from '../model/audit-error';
import type { Fault } from '../model/fault';
import { orReason, Unavailable } from '../model/history';
import type { Place } from '../model/place';
import type { Report } from '../model/report';
import { assignRoles } from '../needs/files/roles';
import { analyse, type Analysis } from '../needs/needs';
import { readFileTree } from '../system/file-tree';
import { noveltyAgainst } from '../verdict/novelty';
import { carryBack, LineMap } from './carry-back';
import { findBase, lineageOfCheckout, type Base, type Lineage } from './find-base';
import { faultsOf } from './judge';
import { benchAt, scannerOf, type Session } from './session';

export interface Comparison {
  base: Report['base'];
  notices: string[];
  /** Null where nobody asked. */
  isNew: ((fault: Fault) => boolean) | null;
  isNewLine(place: Place): boolean;
  formerFileOf(module: string): string | null;
}

const NO_BASE: Comparison = {
  base: null,
  notices: [],
  isNew: null,
  isNewLine: () => false,
  formerFileOf: () => null,
};

function allNew(reason: string): Comparison {
  return { ...NO_BASE, isNew: () => true, notices: [`${reason}, so every finding counts as new.`] };
}

export async function compareWithBase(
  session: Session,
  head: Analysis,
  lineage?: Lineage,
): Promise<Comparison> {
  const { base: ref, onlyNew } = session.settings;
  if (ref === null) return onlyNew ? allNew('No base was given') : NO_BASE;
  const base = await orReason(findBase(ref, lineage ?? (await lineageOfCheckout(session))));
  if (base instanceof Unavailable) return allNew(`The base ${ref} could not be had (${base.message})`);
  try {
    return await compare(session, head, base);
  } catch (error) {
    if (!(error instanceof AuditError)) throw error;
    return allNew(`The base could not be audited (${error.message.split('\n')[0]})`);
  }
}

async function compare(session: Session, head: Analysis, base: Base): Promise<Comparison> {
  const { settings } = session;
  const { commit, folder, renames, notices } = base;
  const tree = { ...readFileTree(folder), name: session.tree.name, reaches: session.tree.reaches };
  const lines = new LineMap(session.tree, tree, renames);
  const { manifests, layout, gaps } = await readManifests(
    tree,
    settings.static ? null : benchAt(folder, tree, session).builder,
    settings.manifest,
  );
  const scanBase = scannerOf(tree);
  const scan = (file: string) =>
    tree.read(file) === session.tree.read(file) ? session.scan(file) : scanBase(file);
  const analysis = analyse({
    tree,
    manifests,
    roles: assignRoles({ tree, layout, manifests, scan }, settings.paths),
    scan,
    installed: session.installed,
    recordings: head.recordings.map((recording) => carryBack(recording, lines)),
  });
  return {
    base: { commit, changes: prerequisiteChanges(manifests, head.manifests) },
    notices,
    isNew: noveltyAgainst(
      faultsOf(analysis, gaps, settings),
      manifests.map(({ file }) => file),
    ),
    isNewLine: (place) => lines.toBase(place) === null,
    formerFileOf(module) {
      const file = analysis.graph.own.fileOf(module, 't/');
      return file !== null && !session.tree.has(file) && !analysis.roles.isLeftOut(file) ? file : null;
    },
  };
}
