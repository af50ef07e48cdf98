/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import type { Fault } from '../../model/fault';
import type { FileTree } from '../../model/file-tree';
import type { FloorTrial } from '../../model/floor-trial';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import { recordingAtBase } from '../../read/base/line-map';
import type { Base } from '../../read/base/read-base';
import { factsOf, type Facts } from '../coverage/facts';
import { faultsOf } from '../judge';
import { assignRoles } from '../needs/files/roles';
import { analyse } from '../needs/needs';
import { prerequisiteChanges } from './changes';
import { noveltyAgainst } from './novelty';

export interface Comparison {
  base: Report['base'];
  notices: string[];
  /** Null where nobody asked. */
  novelty(floorsAtBase: readonly FloorTrial[]): ((fault: Fault) => boolean) | null;
  isNewLine(place: Place): boolean;
  /** What the base tells the rules. */
  history: Pick<Facts, 'formerFileOf' | 'wasWritten'>;
  /** Whether the declaration of one of these modules, or a file that uses one, differs from the base. */
  touches(modules: readonly string[]): boolean;
}

const NO_BASE: Comparison = {
  base: null,
  notices: [],
  novelty: () => null,
  isNewLine: () => false,
  history: { formerFileOf: () => null, wasWritten: () => false },
  touches: () => true,
};

export function compareWithBase(head: Facts, base: Base | string): Comparison {
  const { settings } = head;
  if (typeof base !== 'string') return compare(head, base);
  if (settings.base === null && !settings.onlyNew && settings.floors !== 'changed') return NO_BASE;
  const remedy = settings.base === null ? ' Name one with --base BRANCH.' : '';
  return {
    ...NO_BASE,
    novelty: () => () => true,
    notices: [`${base}, so every finding counts as new.${remedy}`],
  };
}

function compare(head: Facts, base: Base): Comparison {
  const { settings, apiAnswers } = head;
  const {
    commit,
    files: { tree },
    scan,
    lines,
    notices,
  } = base;
  const { manifests, layout, gaps } = base.declared;
  const analysis = analyse({
    tree,
    manifests,
    roles: assignRoles({ tree, layout, manifests, scan }, settings.paths),
    scan,
    installed: head.installed,
    recordings: head.recordings.map((recording) => recordingAtBase(recording, lines)),
  });
  // The base has the line ends that were committed, and a checkout may have others.
  const isUnchanged = (file: string) =>
    tree.read(file)?.replaceAll('\r', '') === head.tree.read(file)?.replaceAll('\r', '');
  const changes = prerequisiteChanges(manifests, head);
  return {
    base: { commit, changes },
    notices,
    novelty: (floors) =>
      noveltyAgainst(
        faultsOf({ ...factsOf({ analysis, gaps }, settings), floors, apiAnswers }),
        manifests.map(({ file }) => file),
      ),
    isNewLine: (place) => lines.toBase(place) === null,
    touches: (modules) =>
      changes.some(
        ({ module }) =>
          modules.includes(module) || (module === 'perl' && modules.some(head.installed.isInCore)),
      ) || head.sites.some(({ module, link: { file } }) => modules.includes(module) && !isUnchanged(file)),
    history: {
      formerFileOf(module) {
        const file = analysis.graph.own.fileOf(module, 't/');
        return file !== null && !head.tree.has(file) && !analysis.roles.isLeftOut(file) ? file : null;
      },
      wasWritten: (module) =>
        pluginsIn(tree) === pluginsIn(head.tree) &&
        manifests.some(({ declarations }) =>
          declarations.some((each) => each.module === module && each.place !== null),
        ),
    },
  };
}

function pluginsIn(tree: FileTree): string {
  const sections = tree.read('dist.ini')?.match(/^[ \t]*\[(?!Prereqs\s*[/\]]).*?\]/gm);
  return sections?.join() ?? '';
}
