import type { Phase } from './phase';
import type { Place } from './place';

export type Relationship = 'requires' | 'recommends' | 'suggests' | 'conflicts';

export interface Declaration {
  module: string;
  /** Null where the version is computed and the file was not run. */
  range: string | null;
  phase: Phase;
  relationship: Relationship;
  /** The optional feature that it belongs to. */
  feature: string | null;
  /** What it depends on, where that was not seen to hold here: the system or perl, a probe, or anything else. */
  condition: 'machine' | 'probe' | 'other' | null;
  /** The file was run, and the condition did not hold. */
  unmet: boolean;
  /** The condition is known to hold here, though nothing was run. */
  isMet?: boolean;
  /** Null where a tool adds it, or a computation does. */
  place: Place | null;
  source: Source | null;
}

/** Where a module comes from, if the declaration says: a mirror, or one release, address or git repository. */
export interface Source {
  kind: 'mirror' | 'release';
  place: string;
}

/** From the options of a cpanfile or cpm.yml. */
export function sourceFrom(option: (name: string) => string | null | undefined): Source | null {
  const [git, ref, mirror] = [option('git'), option('ref'), option('mirror')];
  const release = git ? [git, ref].filter(Boolean).join('@') : (option('url') ?? option('dist'));
  return release ? { kind: 'release', place: release } : mirror ? { kind: 'mirror', place: mirror } : null;
}

export type ManifestKind =
  'makemaker' | 'module-install' | 'module-build' | 'cpanfile' | 'cpm' | 'dist.ini' | 'meta';

/** A source of declarations that the audit could not evaluate: a computed table, or a Dist::Zilla plug-in. */
export interface Unevaluated {
  doubt: string;
  /** Each word of the text that it is made from, to the file that has it. */
  words: ReadonlyMap<string, string>;
  /** It may declare a module that none of that text names. */
  isOpenEnded: boolean;
}

/** One file that must declare every need. */
export interface Manifest {
  file: string;
  kind: ManifestKind;
  /** The line at which a prerequisite that is missing would be added. */
  line: number;
  declarations: Declaration[];
  /** False where part of a table is computed and was not run. */
  complete: boolean;
  unevaluated: Unevaluated[];
  /** The modules that only the last release's META.json lists. An unknown bundle may still add them. */
  onlyReleased: string[];
  /** The build file whose own needs this manifest answers for. */
  configures: string | null;
  /** Dist::Zilla's scanner is on, and leaves out the modules that match `skip`. A bundle may add more. */
  autoPrereqs: { isPartlyKnown: boolean; skip: string[] } | null;
  /** A plug-in works out the minimum perl at release. */
  derivesPerl: boolean;
}

/** What the build files say about the distribution's shape. */
export interface Layout {
  name: string | null;
  mainModule: string | null;
  /** Globs. Empty where the build file does not say. */
  scripts: string[];
  /** The build file asks which scripts to install, or seems to install none. */
  scriptsAreOptional: boolean;
  /** It was run, and installs none. */
  installsNoScript: boolean;
  tests: string[];
  modules: string[];
  /** The subfolders whose Makefile.PL MakeMaker runs too. */
  subfolders: string[];
  /** Perl patterns of the files that the release lacks. */
  unreleased: string[];
}

export function declaration(
  fields: Pick<Declaration, 'module' | 'phase'> & Partial<Declaration>,
): Declaration {
  return {
    range: '0',
    relationship: 'requires',
    feature: null,
    condition: null,
    unmet: false,
    place: null,
    source: null,
    ...fields,
  };
}

export function manifest(fields: Pick<Manifest, 'file' | 'kind'> & Partial<Manifest>): Manifest {
  return {
    line: 1,
    declarations: [],
    complete: true,
    unevaluated: [],
    onlyReleased: [],
    configures: null,
    autoPrereqs: null,
    derivesPerl: false,
    ...fields,
  };
}

/** An installer will bring it without being asked. */
export function isRequired({ relationship, feature }: Declaration): boolean {
  return relationship === 'requires' && feature === null;
}

export function listsRuntime({ declarations }: Manifest): boolean {
  return declarations.some(
    ({ phase, module, relationship }) =>
      phase === 'runtime' && relationship === 'requires' && module !== 'perl',
  );
}

/** It holds whatever happens, and belongs to no feature. */
export function isUnconditional({ condition, feature }: Pick<Declaration, 'condition' | 'feature'>): boolean {
  return condition === null && feature === null;
}

/** The build files that are programs. */
export const BUILD_FILES: readonly string[] = ['Build.PL', 'Makefile.PL'];

export function isBuildFile(file: string): boolean {
  return /(?:^|\/)(?:Build|Makefile)\.PL$/.test(file);
}

export function isCpmFile(file: string): boolean {
  return /(?:^|\/)cpm(?:[-.][\w-]+)?\.ya?ml$/.test(file);
}
