/** Turns the raw events of many processes into one recording, in the distribution's own terms. */
import { append, compareText } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { LIMITS, mebibytes } from '../../model/limits';
import { isModuleName, moduleOfFile } from '../../model/module-name';
import { placeText, type Place } from '../../model/place';
import {
  gap,
  isTesting,
  wentWell,
  type Load,
  type Recording,
  type Run,
  type VersionCheck,
} from '../../model/trace';
import { askerOf, isLoader } from './asker';
import type { Ask, Frame, ProcessLog } from './events';
import { LineDirectives } from './line-directives';
import { Locator } from './locator';
import type { Workspace } from '../workspace';

/** What a failed test printed, and the modules that a dependency looked for in vain while it ran. */
interface Failure {
  output: string;
  missed: { module: string; by: string }[];
}

export class Recorder {
  readonly recording: Recording;
  private readonly locator: Locator;
  private readonly directives: LineDirectives;
  private readonly loads = new Map<string, Load>();
  private readonly versionChecks = new Map<string, VersionCheck>();
  private readonly asked = new Set<string>();
  private readonly moduleAtPath = new Map<string, string>();
  /** Each module to the tests that loaded it. */
  private readonly testsLoading = new Map<string, string[]>();
  private readonly failures = new Map<string, Failure>();

  constructor(workspace: Workspace, tree: FileTree) {
    const { version: perl, os } = workspace.perl;
    this.recording = {
      perl,
      os,
      shard: null,
      runs: [],
      loads: [],
      versionChecks: [],
      modules: {},
      proofs: [],
      room: null,
      gaps: [],
    };
    this.directives = new LineDirectives(tree);
    this.locator = new Locator(workspace, tree);
  }

  ownFileOf(path: string, cwd: string): string | null {
    return this.locator.locate(path, cwd).ownFile;
  }

  installedModuleAt(path: string): string | null {
    return path.startsWith('(eval') ? null : this.locator.installedModuleAt(path);
  }

  /** The modules that each of these tests loaded. */
  modulesOf(tests: readonly string[]): Map<string, Set<string>> {
    const modules = new Map(tests.map((test) => [test, new Set<string>()]));
    for (const [module, loaders] of this.testsLoading)
      for (const test of loaders) modules.get(test)?.add(module);
    return modules;
  }

  failureOf(test: string): Failure {
    return this.failures.get(test) ?? { output: '', missed: [] };
  }

  add(run: Run, logs: readonly ProcessLog[], output: string): void {
    const index = this.recording.runs.push(run) - 1;
    // A forked child finds loaded what its parent loaded.
    const paths = new Map(logs.flatMap((log) => [...log.paths]));
    for (const log of logs) this.addModules(log, run);
    if (!wentWell(run))
      this.failures.set(run.name, { output, missed: logs.flatMap((log) => this.missedIn(log)) });
    for (const log of logs) {
      for (const [at, ask] of this.asksOf(log, run).entries()) {
        // A process that went on to load more did not die here.
        const isLast = at >= log.asks.length - 1;
        const path =
          log.paths.get(ask.target) ?? (/[ld]/.test(ask.flags) ? (paths.get(ask.target) ?? '') : undefined);
        const isFatal =
          !wentWell(run) &&
          (output.includes(ask.target) || (isLast && !ask.frames.some((frame) => frame.isEval)));
        this.addLoad(ask, log.cwd, path, isFatal, index);
      }
      for (const { module, version, ...frame } of log.versionChecks) {
        const place = isModuleName(module) ? this.placeOf(frame, log.cwd) : null;
        if (place)
          this.versionChecks.set(`${module} ${version} ${placeText(place)}`, { module, version, place });
      }
    }
    if (logs.some((log) => log.isCutShort)) {
      this.recording.gaps.push(
        gap(`The trace of ${run.name} passed ${mebibytes(LIMITS.processTraceBytes)} and was cut short.`),
      );
    }
  }

  /** The recording so far, in an order that does not depend on which test ended first. */
  snapshot(): Recording {
    const sorted = <T>(map: Map<string, T>) =>
      [...map].sort(([a], [b]) => compareText(a, b)).map(([, value]) => value);
    return { ...this.recording, loads: sorted(this.loads), versionChecks: sorted(this.versionChecks) };
  }

  private missedIn({ asks, paths }: ProcessLog): Failure['missed'] {
    return asks.flatMap(({ target, frames }) => {
      const module = paths.has(target) ? null : moduleOfFile(target);
      const by =
        module &&
        frames.flatMap(({ file }) => this.installedModuleAt(file) ?? []).find((each) => !isLoader(each));
      return module && by ? { module, by } : [];
    });
  }

  private addModules(log: ProcessLog, run: Run): void {
    const { modules } = this.recording;
    for (const [target, path] of log.paths) {
      const module = moduleOfFile(target);
      if (!module) continue;
      if (path.endsWith(target)) this.moduleAtPath.set(path, module);
      if (run.kind === 'test') append(this.testsLoading, module, run.name);
      const known = Object.hasOwn(modules, module) ? modules[module] : undefined;
      if (known?.version || !isTesting(run)) continue;
      const { origin, ownFile, path: inPlace } = this.locator.locate(path, log.cwd);
      modules[module] = {
        version: log.versions.get(target) ?? null,
        isOwn: origin === 'own',
        path: ownFile ?? inPlace,
      };
    }
  }

  /** What a child perl loads by `-M`, before the tracer starts, or by `-e` is the test's if the test names it. */
  private asksOf({ asks, preloaded }: ProcessLog, run: Run): Ask[] {
    if (run.kind !== 'test') return asks;
    const test = { file: run.name, line: 1, isEval: false };
    const ofTest = (ask: Ask): Ask => ({ ...ask, flags: `c${ask.flags}`, frames: [...ask.frames, test] });
    return [
      ...asks.map((ask) =>
        ask.frames.at(-1)?.file === '-e' && ask.frames.every(({ file }) => /^(?:-e$|\(eval)/.test(file))
          ? ofTest(ask)
          : ask,
      ),
      ...preloaded.map((target) => ofTest({ target, flags: 'l', frames: [{ ...test, file: '-M' }] })),
    ];
  }

  placeOf({ file, line }: Pick<Frame, 'file' | 'line'>, cwd: string): Place | null {
    const own = this.ownFileOf(file, cwd);
    return this.directives.realPlace(own ?? file, line) ?? (own ? { file: own, line } : null);
  }

  private addLoad(ask: Ask, cwd: string, path: string | undefined, isFatal: boolean, run: number): void {
    const { target, flags } = ask;
    const module = flags.includes('d') ? null : moduleOfFile(target);
    const location = flags.includes('d')
      ? this.locator.locate(target, cwd)
      : path
        ? this.locator.locate(path, cwd)
        : null;
    const isFaked = path !== undefined && module !== null && !path.endsWith(target);
    const ownFile = isFaked ? null : (location?.ownFile ?? null);
    if (!ownFile && (!module || !this.hasRoomFor(module))) return;

    const load: Load = {
      module,
      origin: isFaked ? 'faked' : (location?.origin ?? 'installed'),
      ownFile,
      ...askerOf(ask, (frame) => this.placeOf(frame, cwd), this.moduleAtPath),
      result: path !== undefined ? 'loaded' : isFatal ? 'fatal' : 'failed',
      runs: [],
    };
    if (load.asker === 'dependency' && load.result === 'fatal') load.result = 'failed';
    const key = [
      module,
      ownFile,
      load.origin,
      load.asker,
      load.by,
      load.computed,
      load.caught,
      load.result,
      ...load.stack.map(placeText),
    ].join(' ');
    const known = this.loads.get(key) ?? load;
    this.loads.set(key, known);
    // What the build tools load for themselves says nothing about the distribution.
    if (load.asker === 'dependency' && !isTesting(this.recording.runs[run]) && known === load)
      this.loads.delete(key);
    else if ((load.asker !== 'dependency' || ownFile) && known.runs.at(-1) !== run) known.runs.push(run);
  }

  private hasRoomFor(module: string): boolean {
    const { asked, recording } = this;
    if (asked.has(module)) return true;
    if (asked.size === LIMITS.tracedModules)
      recording.gaps.push(
        gap(`More than ${LIMITS.tracedModules} modules were asked for, and the rest were left out.`),
      );
    return asked.size <= LIMITS.tracedModules && asked.add(module).size > 0;
  }
}
