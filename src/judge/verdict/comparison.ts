/** Judges the base of a change without running its tests: by its own source, and the part of our trace that fits it. */
import type { Fault } from '../../model/fault';
import type { FloorTrial } from '../../model/floor-trial';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import type { Settings } from '../../model/settings';
import { recordingAtBase } from '../../read/base/line-map';
import type { Base } from '../../read/base/read-base';
import { factsOf } from '../coverage/facts';
import { faultsOf } from '../judge';
import { assignRoles } from '../needs/files/roles';
import { analyse, type Analysis } from '../needs/needs';
import { prerequisiteChanges } from './changes';
import { noveltyAgainst } from './novelty';

export interface Comparison {
  base: Report['base'];
  notices: string[];
  /** Null where nobody asked. */
  novelty(floorsAtBase: readonly FloorTrial[]): ((fault: Fault) => boolean) | null;
  isNewLine(place: Place): boolean;
  formerFileOf(module: string): string | null;
  /** Whether the declaration of one of these modules, or a file that uses one, differs from the base. */
  touches(modules: readonly string[]): boolean;
}

const NO_BASE: Comparison = {
  base: null,
  notices: [],
  novelty: () => null,
  isNewLine: () => false,
  formerFileOf: () => null,
  touches: () => true,
};

export function compareWithBase(head: Analysis, base: Base | string, settings: Settings): Comparison {
  if (typeof base !== 'string') return compare(head, base, settings);
  if (settings.base === null && !settings.onlyNew && settings.floors !== 'changed') return NO_BASE;
  return { ...NO_BASE, novelty: () => () => true, notices: [`${base}, so every finding counts as new.`] };
}

function compare(head: Analysis, base: Base, settings: Settings): Comparison {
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
  const changes = prerequisiteChanges(manifests, head.manifests);
  return {
    base: { commit, changes },
    notices,
    novelty: (floors) =>
      noveltyAgainst(
        faultsOf({ ...factsOf({ analysis, gaps }, settings), floors }),
        manifests.map(({ file }) => file),
      ),
    isNewLine: (place) => lines.toBase(place) === null,
    touches: (modules) =>
      changes.some(
        ({ module }) =>
          modules.includes(module) || (module === 'perl' && modules.some(head.installed.isInCore)),
      ) || head.sites.some(({ module, link: { file } }) => modules.includes(module) && !isUnchanged(file)),
    formerFileOf(module) {
      const file = analysis.graph.own.fileOf(module, 't/');
      return file !== null && !head.tree.has(file) && !analysis.roles.isLeftOut(file) ? file : null;
    },
  };
}
