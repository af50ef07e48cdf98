/** The distribution's files as a graph: who loads whom, and how strongly. */
import { memoize } from '../../../model/collections';
import { runsIn } from '../../../model/trace';
import type { Link } from './link';
import { Links } from './links';
import type { OwnCode } from '../files/own-code';
import type { Project } from '../project';
import { rank, loadStrengthOf, through, type TestOutcome, type LoadStrength } from './load-strength';

export class Graph {
  readonly own: OwnCode;
  readonly linksOf: (file: string) => Link[];
  readonly loadStrengthOf: (link: Link) => LoadStrength;

  constructor(private readonly project: Project) {
    const links = new Links(project);
    const runs = runsIn(project.recordings);
    const skipped = new Set(runs.filter(({ outcome }) => outcome === 'skipped').map(({ name }) => name));
    this.own = links.own;
    this.linksOf = links.of;
    const outcomeOf = memoize((file: string): TestOutcome => {
      const isDeath = ({ context, sightings }: Link) =>
        context.guard === 'skip' && sightings.some(({ load }) => load.result === 'fatal');
      return skipped.has(file) ? 'skipped' : links.of(file).some(isDeath) ? 'died past its skips' : null;
    });
    this.loadStrengthOf = memoize((link) => loadStrengthOf(link, project, outcomeOf(link.file)));
  }

  /** Every file that the starts lead to, with the greatest strength of any way there. */
  reach(
    starts: Iterable<[string, LoadStrength]>,
    follows: (link: Link, target: string) => boolean,
  ): Map<string, LoadStrength> {
    const reached = new Map(starts);
    const queue = [...reached.keys()];
    for (const file of queue) {
      const outer = reached.get(file);
      for (const link of this.linksOf(file)) {
        const { target } = link;
        if (!outer || !target || this.project.roles.isLeftOut(target) || !follows(link, target)) continue;
        const loadStrength = through(outer, this.loadStrengthOf(link));
        const known = reached.get(target);
        if (known && rank(known) >= rank(loadStrength)) continue;
        reached.set(target, loadStrength);
        queue.push(target);
      }
    }
    return reached;
  }

  /** The files without which the starts cannot load, each with the start that needs it. */
  loadedBy(starts: readonly string[], binds: (link: Link) => boolean): Map<string, string> {
    const owners = new Map<string, string>();
    for (const start of starts) {
      const queue = owners.has(start) ? [] : [start];
      if (queue.length > 0) owners.set(start, start);
      for (const file of queue) {
        for (const link of this.linksOf(file)) {
          if (
            !link.target ||
            owners.has(link.target) ||
            this.project.roles.isLeftOut(link.target) ||
            !binds(link)
          )
            continue;
          owners.set(link.target, start);
          queue.push(link.target);
        }
      }
    }
    return owners;
  }
}
