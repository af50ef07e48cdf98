import type { Guard, Strength } from '../../../model/source';

/** One way in which code has a module loaded for it. To teach the scan another, add an entry to a table. */
export interface Idiom {
  /** The modules whose import list names what to load. */
  use?: RegExp;
  /** The functions and methods whose arguments do. */
  calls?: string[];
  /** The hash keys whose value does. */
  keys?: string[];
  /** The file must use a module that matches, or the word means something else. */
  given?: RegExp;
  /** Without `given`, the word still counts, though for a warning at most. */
  orDoubtful?: boolean;
  /** Which arguments are names: the first, all, the values of pairs, the one after a leading condition, or those after these options. */
  takes: 'first' | 'all' | 'values' | 'after-condition' | { after: string[] };
  /** Put before a short name. A `+` before the name turns it off. */
  prefix?: string;
  /** Gives the module for an argument, or null. For what `prefix` cannot say. */
  rename?: (name: string) => string | null;
  /** The framework looks in the application's own namespace too. */
  searchesOwn?: boolean;
  guard?: Guard;
  /** The module is loaded on first use. */
  deferred?: boolean;
  /** With `after-condition`: the value that makes it load. */
  loadsWhen?: boolean;
  /** An argument that turns the idiom off. */
  unless?: string;
  acceptsInline?: boolean;
  atMost?: Strength;
  /** Dist::Zilla's [AutoPrereqs] knows the idiom. */
  autoDetected?: boolean;
}
