/** Finds the line of the distribution that made a module necessary, and the dependency that asked for it. */
import { lastName, moduleOfFile, squashed } from '../../model/module-name';
import type { Place } from '../../model/place';
import type { Proof } from '../../model/trace';
import type { Analysis } from '../../judge/needs/needs';
import { isTestCode } from '../../judge/needs/files/own-code';
import { languageIn, mayBeRead } from '../../read/scan/languages';
import { isLoader } from '../trace/asker';
import type { Recorder } from '../trace/recorder';
import type { TestResult } from '../trace/test-runner';

export type Blame = Required<Pick<Proof, 'module' | 'cause'>>;

/** `isWanted` tells the modules that the run was without. Null where nothing of the distribution led to one. */
export function blame(
  result: TestResult,
  isWanted: (module: string) => boolean,
  recorder: Recorder,
  analysis: Analysis,
): Blame | null {
  const asks = result.logs.flatMap(({ altered, cwd }) => altered.map((ask) => ({ ...ask, cwd })));
  // The last is the nearest to the failure.
  for (const { target, flags, frames, cwd } of asks.reverse()) {
    const module = moduleOfFile(target);
    const places = frames.map((frame) => recorder.placeOf(frame, cwd));
    const depth = places.findIndex(Boolean);
    // What a template needs, the code that renders it needs.
    const isCode = ({ file }: Place) => isTestCode(file) || languageIn(analysis.tree)(file) !== null;
    const innermost = places.find((place) => place && isCode(place)) ?? places[depth];
    if (!module || !isWanted(module) || !innermost) continue;

    const callers = frames.slice(0, depth).flatMap(({ file }) => recorder.installedModuleAt(file) ?? []);
    const by = callers.find((caller) => !isLoader(caller)) ?? null;
    // A dependency may also inject a `use` that perl takes for the file's own.
    if ((by !== null) === flags.includes('c') && !isNamed(module, callers, analysis)) continue;
    // A dependency that looks for a module as it is loaded misses it only later, where the test dies.
    const wasProbe = by !== null && frames.slice(0, depth + 1).some(({ isEval: isRequire }) => isRequire);
    return { module, cause: { by, place: (wasProbe && placeOfDeath(result, recorder)) || innermost } };
  }
  return null;
}

/** The lines of the distribution that a run's messages name, in their order. */
export function ownPlacesIn({ output, logs }: TestResult, recorder: Recorder): Place[] {
  return [...output.matchAll(/ at (\S+) line (\d+)/g)].flatMap(
    ([, file = '', line]) => recorder.placeOf({ file, line: Number(line) }, logs[0]?.cwd ?? '') ?? [],
  );
}

/** A test reports its own line first, and then what the code died with. */
function placeOfDeath(result: TestResult, recorder: Recorder): Place | undefined {
  const places = ownPlacesIn(result, recorder);
  return places.find(({ file }) => !file.endsWith('.t')) ?? places[0];
}

/** A computed name that neither side holds comes from this machine, as from a registry of installed parsers. */
function isNamed(module: string, callers: readonly string[], { installed, tree }: Analysis): boolean {
  const word = squashed(lastName(module));
  return (
    callers.some((caller) => installed.names(caller, module) || installed.names(caller, lastName(module))) ||
    tree.files.some(
      (file) =>
        mayBeRead(file) && (tree.peek(file)?.match(/\w+/g) ?? []).some((each) => squashed(each) === word),
    )
  );
}
