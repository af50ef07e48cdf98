import type { Phase } from './phase';
import type { Place } from './place';
import type { PerlBranch, Strength } from './source';
import type { Proof } from './trace';

export interface Evidence extends Place {
  seen: 'trace' | 'scan';
}

/** Nearly every machine that has a module at all has a release from this year or later. */
export const LONG_PAST_BEFORE = '2020';

/** A reason to need at least some version. */
export interface Minimum {
  version: string;
  /** `key` is an argument of the builder that holds prerequisites. */
  basis: 'stated' | 'table' | 'key' | 'manual' | 'trial';
  /** The function that sets it; for a trial, the release that failed. */
  symbol: string | null;
  /** The version of the distribution's main module at that release. */
  mainVersion: string | null;
  date: string | null;
  /** False where the code may never get there, or the call may belong to another module. */
  isSure: boolean;
  /** It is a method of an object, whose class only its making shows. */
  isOnObject?: true;
  evidence: Evidence;
}

export interface Need {
  module: string;
  phase: Phase;
  /** For a configure need, the build file that has it. */
  buildFile: string | null;
  strength: Strength;
  /** What cannot load without it: a test, a build file, a script or the main module. */
  essentialTo: string | null;
  /** For a lazy need, what shows that the author leaves the module to those who want it. */
  leftToUser: string | null;
  /** It is loaded at once, by files of which only their place says that users run them. */
  isGuess: boolean;
  /** The places that give it this strength. */
  evidence: Evidence[];
  minimums: Minimum[];
  /** The perls on which it is loaded, where that is not all. */
  perl: PerlBranch | null;
  /** The systems and perls on which it was traced, where others did not load it. */
  onlyOn: string[];
  /** It is loaded on every system and perl alike. */
  isEverywhere: boolean;
  proof: Proof | null;
  tests: string[];
}
