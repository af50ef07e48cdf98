/** What a file can count on being loaded, by its own loads and those of the distribution's files that it loads. */
import { memoize, unique } from '../../../model/collections';
import { liesUnder } from '../../../model/module-name';
import type { LooseCall } from '../../../model/source';
import type { Analysis } from '../needs';

export interface Unloaded {
  /** The calls to packages that are out of its reach. */
  calls: LooseCall[];
  /** The modules from outside that it does load, where there are such calls. */
  foreign: string[];
}

const NONE: Unloaded = { calls: [], foreign: [] };
/** A file that pulls in more than this has most of the code base behind it, and is not judged. */
const MOST_FILES = 300;

/** A module that is loaded speaks for the rest of its family: File::Spec::Functions for File::Spec. */
export const speaksFor = (module: string, name: string, installed: Analysis['installed']): boolean =>
  liesUnder(name, module) || liesUnder(module, name) || installed.shipTogether(module, name) === true;

export const unloadedCalls = memoize(({ graph, installed, scan }: Analysis) =>
  memoize((file: string): Unloaded => {
    const calls = new Map(scan(file)?.looseCalls.map((call) => [call.name, call]));
    const closure = new Set([file]);
    const loaded: string[] = [];
    for (const from of closure) {
      if (calls.size === 0 || closure.size > MOST_FILES) return NONE;
      for (const name of scan(from)?.packages ?? []) calls.delete(name);
      for (const { module, target, isForeign } of graph.linksOf(from)) {
        calls.delete(module ?? '');
        if (target) closure.add(target);
        else if (module && isForeign) loaded.push(module);
      }
    }
    const foreign = unique(loaded);
    const isOutOfReach = ({ name }: LooseCall) =>
      graph.own.fileOf(name, file) !== null ||
      (installed.find(name) !== null && !foreign.some((module) => speaksFor(module, name, installed)));
    return { calls: [...calls.values()].filter(isOutOfReach), foreign };
  }),
);
