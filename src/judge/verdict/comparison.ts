/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import { prerequisiteChanges } from './changes';
import { readManifests } from '../../read/manifest/read-manifests';
import { AuditError } from '../../model/audit-error';
import { once } from '../../model/collections';
import type { Fault } from '../../model/fault';
import type { FloorTrial } from '../../model/floor-trial';
import { orReason, Unavailable } from '../../model/history';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import { assignRoles } from '../needs/files/roles';
import { analyse, type Analysis } from '../needs/needs';
import { readFileTree } from '../../system/file-tree';
import type { Alteration } from '../../run/trace/alteration';
import { TestRunner } from '../../run/trace/test-runner';
import { noveltyAgainst } from './novelty';
import { carryBack, LineMap } from '../../read/base/line-map';
import { findBase, lineageOfCheckout, type Base, type Lineage } from '../../read/base/find-base';
import { faultsOf } from '../judge';
import { benchAt, scannerOf, type Session } from '../../read/distribution';

export interface Comparison {
  base: Report['base'];
  notices: string[];
  /** Null where nobody asked. */
  novelty(floorsAtBase: readonly FloorTrial[]): ((fault: Fault) => boolean) | null;
  isNewLine(place: Place): boolean;
  formerFileOf(module: string): string | null;
  /** Whether the declaration of one of these modules, or a file that uses one, differs from the base. */
  touches(modules: readonly string[]): boolean;
  /** Whether the base's own test passes, and fails in the altered world. */
  failsAtBase(test: string, alteration: Alteration): Promise<boolean>;
}

const NO_BASE: Comparison = {
  base: null,
  notices: [],
  novelty: () => null,
  isNewLine: () => false,
  formerFileOf: () => null,
  touches: () => true,
  failsAtBase: () => Promise.resolve(false),
};

function allNew(reason: string): Comparison {
  return { ...NO_BASE, novelty: () => () => true, notices: [`${reason}, so every finding counts as new.`] };
}

export async function compareWithBase(
  session: Session,
  head: Analysis,
  lineage?: Lineage,
): Promise<Comparison> {
  const { base: ref, onlyNew, floors } = session.settings;
  if (ref === null) return onlyNew || floors === 'changed' ? allNew('No base was given') : NO_BASE;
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
  const bench = once(() => benchAt(folder, tree, session));
  const scanBase = scannerOf(tree);
  const scan = (file: string) =>
    tree.read(file) === session.tree.read(file) ? session.scan(file) : scanBase(file);
  const { manifests, layout, gaps } = await readManifests(
    { tree, scan },
    settings.static ? null : bench().builder,
    settings.manifest,
  );
  const analysis = analyse({
    tree,
    manifests,
    roles: assignRoles({ tree, layout, manifests, scan }, settings.paths),
    scan,
    installed: session.installed,
    recordings: head.recordings.map((recording) => carryBack(recording, lines)),
  });
  // The base has the line ends that were committed, and a checkout may have others.
  const isUnchanged = (file: string) =>
    tree.read(file)?.replaceAll('\r', '') === session.tree.read(file)?.replaceAll('\r', '');
  const changes = prerequisiteChanges(manifests, head.manifests);
  const runner = once(
    async () =>
      new TestRunner(bench().workspace, tree, await bench().builder.build(layout.name ?? tree.name)),
  );
  return {
    base: { commit, changes },
    notices,
    novelty: (floors) =>
      noveltyAgainst(
        faultsOf(analysis, gaps, settings, { floors }),
        manifests.map(({ file }) => file),
      ),
    isNewLine: (place) => lines.toBase(place) === null,
    touches: (modules) =>
      changes.some(
        ({ module }) =>
          modules.includes(module) || (module === 'perl' && modules.some(head.installed.isInCore)),
      ) || head.sites.some(({ module, link: { file } }) => modules.includes(module) && !isUnchanged(file)),
    async failsAtBase(test, alteration) {
      const file = lines.fileAtBase(test);
      const fails = async (altered?: Alteration) =>
        (await (await runner()).runFile(file ?? '', { seconds: settings.testTimeout, alteration: altered }))
          .fault !== null;
      return file !== null && (await fails(alteration)) && !(await fails());
    },
    formerFileOf(module) {
      const file = analysis.graph.own.fileOf(module, 't/');
      return file !== null && !session.tree.has(file) && !analysis.roles.isLeftOut(file) ? file : null;
    },
  };
}
