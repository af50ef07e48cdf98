/** What the rules may ask about the perl that is in use. Answers are looked up when first asked for. */
import { reachable } from './collections';
import type { CpanIndex } from './cpan-index';
import type { Minimum } from './need';

export interface InstalledModule {
  path: string;
  /** As written; it may be no version at all. */
  version: string | null;
  versionLine: number;
  /** Why perl would refuse its compiled part. */
  binaryFault: string | null;
}

/** What a module offers to its users, as far as reading it can tell. */
export interface ModuleInterface {
  /** Null where the module has an `import` of its own, or computes its lists. */
  exports: { byDefault: string[]; tags: ReadonlyMap<string, string[]> } | null;
  /** The names in its literal export lists. */
  listed: ReadonlySet<string>;
  /** Its own text lets no other name be imported. Null unless plain Exporter and literal lists make that certain. */
  importable: ReadonlySet<string> | null;
  /** Its own text may make subs that it does not name. */
  makesSubs: boolean;
  /** The modules that it loads, which may add to its subs or its exports. */
  uses: string[];
  /** Loading it changes something outside its own package. */
  hasEffects: boolean;
}

export interface CoreHistory {
  /** Every stable perl that Module::CoreList knows, oldest first, with its copy; null where it has none. */
  copies: { perl: string; version: string | null }[];
  removedIn: string | null;
  deprecatedIn: string | null;
}

/** A module's version in `cpanfile.snapshot`, and what its release requires. */
export interface Pin {
  version: string;
  requires: readonly (readonly [module: string, range: string])[];
}

export interface CpanRelease {
  name: string;
  /** Of the release that is installed or pinned. */
  version: string | null;
  author: string | null;
  /** The modules that it requires at run time. Null where no installer's record says. */
  requires: string[] | null;
}

export type Arrival = Pick<Minimum, 'version' | 'basis' | 'mainVersion' | 'date'>;

export interface Installed {
  perl: { version: string; os: string };
  /** The folder that `install` filled. */
  library: string | null;
  /** Null without `cpan-index`. */
  index: CpanIndex | null;
  find(module: string): InstalledModule | null;
  /** An installed module whose name differs in letter case only. */
  otherSpelling(module: string): string | null;
  /** Null for a module that no perl ever shipped. */
  core(module: string): CoreHistory | null;
  /** The newest known perl still ships it. */
  isInCore(module: string): boolean;
  /** The name of the distribution or system package that ships it. */
  shipper(module: string): string | null;
  /** Null where nothing gives CPAN's own name for its distribution. */
  releaseOf(module: string): CpanRelease | null;
  /** The distributions or system packages that installing it brings, its own first. Null where no record says. */
  installsWith(module: string): string[] | null;
  /** Null where it is not known. */
  shipTogether(a: string, b: string): boolean | null;
  /** The main module of its distribution, where the shipped table knows it. */
  mainModule(module: string): string | null;
  /** The modules that the installers' records name as its requirements, at any depth. */
  requirementsOf(module: string): ReadonlySet<string>;
  /** Whether installing `parent` brings `module`, by the installers' records. */
  brings(parent: string, module: string): boolean;
  /** The same, with no third distribution between them. */
  bringsDirectly(parent: string, module: string): boolean;
  /** Tells whether installing these brings a module, by the same records. */
  withRequirements(modules: readonly string[]): (module: string) => boolean;
  /** A record says what it requires. */
  isRecorded(module: string): boolean;
  /** It lies in this perl's own library. */
  isPerls(module: string): boolean;
  /** Whether the text of one installed module holds the other's name. */
  names(module: string, other: string): boolean;
  /** Whether its file defines this package too. */
  defines(module: string, packageName: string): boolean;
  /** The modules that it loads outside any sub or `eval`, by the look of its lines. */
  loadsOf(module: string): readonly string[];
  /** The classes that it inherits from, by the look of its lines. */
  parentsOf(module: string): readonly string[];
  /** The version of the other that it states in a `use`. */
  demands(module: string, other: string): string | null;
  /** The perl that it states in a `use`. */
  minimumPerl(module: string): string | null;
  /** It is installed, and nothing in it could give it a version. */
  isUnversioned(module: string): boolean;
  /** Null without a `cpanfile.snapshot`. */
  pins(): ReadonlyMap<string, Pin> | null;
  interfaceOf(module: string): ModuleInterface | null;
  /** The functions of a module whose first release is known. */
  arrivals(module: string): ReadonlyMap<string, Arrival>;
  /** The first release of its distribution that shipped it, where the shipped table knows one. */
  arrivalOf(module: string): Arrival | null;
  /** The same for the arguments of `WriteMakefile`. */
  makeMakerKeys(): ReadonlyMap<string, Arrival>;
  defaultExports(module: string): readonly string[];
  /** Whether the installed file defines a sub or an attribute of this name. */
  holdsSub(module: string, name: string): boolean;
  /** Whether the module has a function or method of this name. */
  offers(module: string, name: string): boolean;
}

/** Whether to name the one is to name the other: the same module, or two known to ship together. */
export function standsFor(named: string, module: string, installed: Installed): boolean {
  return named === module || installed.shipTogether(named, module) === true;
}

/** Whoever has the one has the other: it ships with it, requires it or loads it, at any depth. */
export function comesAlong(present: string, module: string, installed: Installed): boolean {
  const loadsOf = (each: string) =>
    each === present || !installed.core(each) ? installed.loadsOf(each) : [];
  return (
    standsFor(present, module, installed) ||
    installed.brings(present, module) ||
    reachable([present], loadsOf).has(module)
  );
}
