/** What was seen while the distribution's code ran. docs/formats.md describes the file that holds it. */
import type { Phase } from './phase';
import type { Place } from './place';

export type Outcome = 'passed' | 'skipped' | 'failed' | 'timed-out';

/** One test file, build step or command. */
export interface Run {
  name: string;
  kind: 'test' | 'command' | 'configure' | 'build';
  outcome: Outcome;
  /** Why it failed. It quotes output, so it stays out of trace files. */
  fault?: string;
  /** All that it printed, where it failed. */
  output?: string;
}

export type Asker =
  | 'own' // a file of the distribution
  | 'loader' // a module whose whole job is to load what it is told to
  | 'framework' // a dependency, with a computed name, while the distribution's code was calling it
  | 'dependency'; // a dependency, for itself

export interface Load {
  /** Null for a file that is no module. */
  module: string | null;
  /**
   * Where it was found: in the distribution, in perl's libraries, somewhere else that the code put on `@INC`,
   * or nowhere, with `%INC` set by hand. A load that failed counts as `installed`.
   */
  origin: 'own' | 'installed' | 'elsewhere' | 'faked';
  /** Its source, where that is one of the distribution's files. */
  ownFile: string | null;
  asker: Asker;
  /** The dependency that asked. */
  by: string | null;
  /** For a framework's load, every dependency between it and the distribution's call. */
  through: string[];
  /** The line at which a dependency asked for itself. */
  byLine: number | null;
  /** The distribution's own frames, innermost first. */
  stack: Place[];
  computed: boolean;
  /** A dependency had an `eval` around the load. */
  caught: boolean;
  /** `failed` is a failure that was survived, `fatal` one that the run died of. */
  result: 'loaded' | 'failed' | 'fatal';
  /** Indexes into `runs`. Not kept for a dependency's own loads. */
  runs: number[];
}

export interface VersionCheck {
  module: string;
  version: string;
  place: Place;
}

export interface LoadedModule {
  version: string | null;
  isOwn: boolean;
  /** Absent from a trace file. */
  path?: string;
}

/** The outcome of hiding a module, or of standing in for one that is absent. */
export interface Proof {
  module: string;
  /** Null where everything went on without it. */
  needed: Extract<Phase, 'runtime' | 'test'> | null;
  /** The main module or the test that decided it. */
  witness: string;
  method: 'hidden' | 'supplied';
  /** From the clean room: the line that made it necessary, and the dependency that asked for it, if one did. */
  cause?: { place: Place; by: string | null };
}

export const MAIN_MODULE = 'the main module';

/** How the clean room ended. */
export interface RoomTrial {
  /** How many modules were hidden, and how many test files ran without them. */
  hidden: number;
  tests: number;
  /** Nothing was missed, and nothing is left open. */
  isEnough: boolean;
  /** Why not all was proved. */
  unproved: string[];
}

/** A question for an experiment. */
export interface Question extends Pick<Proof, 'module' | 'method'> {
  /** The modules that nobody can have without it, which are hidden with it. */
  dependents: string[];
  /** Only a skip stands before the load, so a test that fails and does not skip is enough. */
  hangsOnSkip: boolean;
  whileMainLoads: boolean;
  /** The tests that loaded it. */
  tests: string[];
}

export interface TestSelection {
  ran: number;
  of: number;
  /** Completes "because …". */
  reason: string;
}

export interface Shard {
  index: number;
  total: number;
}

export interface Recording {
  perl: string;
  os: string;
  shard: Shard | null;
  runs: Run[];
  loads: Load[];
  versionChecks: VersionCheck[];
  /** The `%INC` dumps of the tests. */
  modules: Record<string, LoadedModule>;
  proofs: Proof[];
  room: RoomTrial | null;
  /** Under `tests: changed`. It is never stored. */
  selection?: TestSelection;
  /** Why the recording is partial. */
  gaps: Gap[];
}

/** Something that the audit could not see. */
export interface Gap {
  message: string;
  /** It quotes output, so it stays out of trace files. */
  detail?: string;
  /** For this reason, some of the suite did not run as it should. */
  stopsTests?: true;
  /** It leaves no code unread, and no finding in doubt. */
  isHarmless?: boolean;
  places: Place[];
}

export function leavesTestsOut(recordings: readonly Recording[]): boolean {
  return recordings.some(({ selection }) => selection && selection.ran < selection.of);
}

export function gap(message: string, ...files: string[]): Gap {
  return { message, places: files.map((file) => ({ file, line: 1 })) };
}

export function wentWell({ outcome }: Run): boolean {
  return outcome === 'passed' || outcome === 'skipped';
}

/** A test file, or a command that stands for the tests; not a step of the build. */
export function isTesting(run: Run | undefined): boolean {
  return run?.kind === 'test' || run?.kind === 'command';
}

export function runsIn(recordings: readonly Recording[]): Run[] {
  return recordings.flatMap(({ runs }) => runs);
}
