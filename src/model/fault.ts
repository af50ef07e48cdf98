/** What a rule says: what is wrong, whom it affects, and what is in doubt. `verdict/` makes a finding of it. */
import type { Finding, Impact } from './finding';
import type { Strength } from './source';

export interface Harm {
  impact: Impact;
  /** The oldest perl that is spared, where only older ones are affected. */
  breaksBelow: string | null;
  doubts: string[];
  /** A sign that the author means to leave it so. It counts as a doubt, but not for what a change brings. */
  excuse?: string | null;
}

export interface Fault
  extends Harm, Omit<Finding, keyof Harm | 'severity' | 'new' | 'paste' | 'alternative' | 'source'> {
  /** How strongly the code does what is wrong. Unlike a doubt, this is a fact about the code. */
  strength: Strength;
  /** The functions or files that it is about. One more than the base has makes it new. */
  symbols: string[];
  /** The prerequisite that is absent or outdated here, and without which this cannot be judged. */
  followsFrom: string | null;
}

export function fault(fields: Pick<Fault, 'rule' | 'impact' | 'message'> & Partial<Fault>): Fault {
  return {
    module: null,
    phase: null,
    required: null,
    declared: null,
    installed: null,
    breaksBelow: null,
    doubts: [],
    strength: 'certain',
    symbols: [],
    followsFrom: null,
    evidence: [],
    manifest: null,
    mend: null,
    ...fields,
  };
}

/** The doubts that apply, from a list of conditions with their words. */
export function doubtsAmong(...doubts: (string | null | undefined | false)[]): string[] {
  return doubts.flatMap((doubt) => doubt || []);
}
