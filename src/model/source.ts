/** What the scan learns from one file. */

export type Guard =
  | 'optional' // the source says what happens without this module: Test::Requires, `eval … or skip`
  | 'environment' // runs only for authors, or when a variable asks for it
  | 'eval' // a failure is caught, and what follows is not known
  | 'probe' // in a branch that depends on whether something could be loaded
  | 'skip' // after a skip for another reason
  | 'system'; // in a branch that depends on the operating system

/** The perls that take a branch. A null bound is open; both are null where the test was not understood. */
export interface PerlBranch {
  from: string | null;
  below: string | null;
}

export interface Context {
  /** At compile time, when the file's top level runs, or when a sub is called. */
  timing: 'compile' | 'load' | 'call';
  conditional: boolean;
  guard: Guard | null;
  perl: PerlBranch | null;
  /** A failure is caught only to die with a request to install something. */
  asksToInstall?: true;
}

export type Strength = 'certain' | 'lazy' | 'guarded';

export interface Mention {
  module: string;
  line: number;
  /** The lines of its statement: perl may report any of them. */
  lines: readonly [first: number, last: number];
  /** `use`, `no`, `require`, `VERSION`, or the idiom's word. */
  via: string;
  context: Context;
  version: string | null;
  /** The import list. Null for a bare `use`, and for anything but `use`. */
  imports: string[] | null;
  /** Part of the import list is computed. */
  hasComputedImports: boolean;
  /** The name as written, where the idiom adds a prefix and may find the distribution's own module first. */
  short: string | null;
  /** A package defined anywhere will do; no file is needed. */
  acceptsInline: boolean;
  /** The most that the scan alone may claim. */
  atMost: Strength;
  /** Dist::Zilla's [AutoPrereqs] sees it. */
  autoDetected: boolean;
}

/** `require "x.pl"` or `do "x.pl"`. Of a path that is partly computed, the literal end. */
export interface FileMention {
  path: string;
  line: number;
  context: Context;
  /** It is all literal, and perl looks for it in `@INC`. */
  isSearched?: boolean;
}

/** The ways to name a parent class. */
export const INHERITS = /^(?:parent|base|extends|Mojo::Base)$/;

export interface PerlFeature {
  version: string;
  what: string;
  line: number;
  context: Context;
}

export type CallKind = 'function' | 'method' | 'key';

export interface Call {
  line: number;
  context: Context;
}

export interface Usage {
  /** Barewords and `&name`, qualified ones too. */
  functions: ReadonlySet<string>;
  /** `name`, and `Class->name` where the class is written out. */
  methods: ReadonlySet<string>;
  /** Packages whose methods or functions are called. */
  packages: ReadonlySet<string>;
  /** Names that are asked about with `can` or `defined &`, and packages whose version is looked at. */
  probed: ReadonlySet<string>;
  /** Names that the file defines: subs, attributes and assigned globs. */
  defined: ReadonlySet<string>;
  /** It evaluates code that it puts together at run time. */
  evaluates: boolean;
  /** It calls `new` on a class that is not written out. */
  computesClass: boolean;
}

/** A call to a package that the file neither loads nor defines. */
export interface LooseCall {
  name: string;
  line: number;
  /** No guard is around it, and no string names the package. */
  isCareless: boolean;
}

export interface InlineIgnore {
  /** The line that it applies to. */
  line: number;
  /** Rule and module names. Empty for all. */
  only: string[];
}

export interface SourceScan {
  file: string;
  packages: string[];
  /** Modules that it marks as loaded in `%INC`. */
  faked: string[];
  /** The subs that may skip the test which calls them. `import` stands for the file itself too. */
  skippingSubs: string[];
  mentions: Mention[];
  fileMentions: FileMention[];
  /** The arguments of `use lib`, as written. */
  libraries: string[];
  perlFeatures: PerlFeature[];
  ignores: InlineIgnore[];
  usage: Usage;
  looseCalls: LooseCall[];
  fault: { message: string; line: number } | null;
  /** The lines on which a string is this name; with `orBareword`, also those on which code spells it out. */
  linesNaming(name: string, orBareword: boolean): number[];
  /** Every string that could be a module's name, or the end of one. */
  quotedNames(): string[];
  /** The lines on which the name occurs as a whole word in code or in a string. */
  linesWithWord(word: string): number[];
  /** It makes up names under this package, or hands the package's name to code that may. */
  picksUnder(namespace: string): boolean;
  /** The context of whatever loads a module on this line. */
  contextAt(line: number): Context;
  callsOf(kind: CallKind, name: string): Call[];
  /** The calls of a method on objects whose class is evident. */
  objectCallsOf(method: string): (Call & { owner: string })[];
  /** Its manual says that the module is optional, or must be installed apart. */
  documentsAsOptional(module: string): boolean;
}

const STRENGTHS: readonly Strength[] = ['guarded', 'lazy', 'certain'];

export function isStronger(a: Strength, b: Strength): boolean {
  return STRENGTHS.indexOf(a) > STRENGTHS.indexOf(b);
}

export function weaker(a: Strength, b: Strength): Strength {
  return isStronger(a, b) ? b : a;
}

/** Where several guards apply, the one that says most about the load wins. */
const GUARD_ORDER: readonly (Guard | null)[] = [
  null,
  'system',
  'skip',
  'probe',
  'eval',
  'environment',
  'optional',
];

export function withGuard(context: Context, guard: Guard | null): Context {
  return GUARD_ORDER.indexOf(guard) > GUARD_ORDER.indexOf(context.guard) ? { ...context, guard } : context;
}

const TIMINGS: readonly Context['timing'][] = ['compile', 'load', 'call'];

/** Whether one place in a file runs before another. Compile time comes first, and a sub is called last. */
export function runsBefore(first: Call, second: Call): boolean {
  const [a, b] = [TIMINGS.indexOf(first.context.timing), TIMINGS.indexOf(second.context.timing)];
  const { timing } = second.context;
  return timing === 'call' || a < b || (first.line <= second.line && (a === b || timing === 'load'));
}

/** The guard is for the load itself, not for something that it happens to follow. */
export function guardsModule(guard: Guard | null): boolean {
  return guard === 'eval' || guard === 'optional';
}

/** The code may be finding out what is there. Behind a skip or on one system, it still needs what it uses. */
export function mayProbe({ guard, perl }: Context): boolean {
  return guardsModule(guard) || guard === 'probe' || guard === 'environment' || perl !== null;
}
