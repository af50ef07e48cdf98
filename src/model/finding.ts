import type { Relationship } from './manifest';
import type { Evidence } from './need';
import type { Phase } from './phase';
import type { Place } from './place';

export const SEVERITIES = ['error', 'warning', 'note'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Whom a finding affects, the most people first. */
export const IMPACTS = ['breaks', 'old-perl', 'indirect', 'optional', 'upkeep', 'unseen'] as const;
export type Impact = (typeof IMPACTS)[number];

/** Every rule, in the order of the report. */
export const RULES = {
  undeclared: 'A module is needed, and nothing declares it.',
  'wrong-phase': 'A module is declared for a phase that is not installed when it is needed.',
  'not-optional': 'A module is declared as optional, but cannot be done without.',
  'version-too-low': 'The declared version is below what the code needs.',
  'perl-too-low': 'The code needs a newer perl than is declared.',
  'removed-api': 'The code imports or calls something that the installed release does not have.',
  'dot-in-inc': 'A file is found only while the current folder is in @INC.',
  uninstallable: 'No installer can meet a declaration, or the release lacks a file that it loads.',
  'snapshot-drift': 'cpanfile.snapshot lacks a requirement, or pins it out of range.',
  'not-installed': 'A required module is absent here, out of range, or built for another perl.',
  'incomplete-trace': 'Part of the distribution could not be seen.',
  unused: 'A module is required, yet nothing loads or names it.',
  'never-loaded': 'A package is called, but the file does not load it.',
  'stale-ignore': 'An ignore matches nothing.',
  'optional-undeclared': 'A guarded load is listed nowhere.',
  sibling: 'A module is covered only by another module of its distribution.',
  'test-only': 'A module is required for runtime or build, but only tests use it.',
  'unused-import': 'A file never touches what it imports.',
} as const;
export type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];

/** Three ways to lack a module when it is needed. */
export const LACKS_A_MODULE = /^(?:undeclared|wrong-phase|not-optional)$/;

/** The change to the build file that clears a finding. */
export interface Fix {
  action: 'add' | 'raise' | 'remove';
  module: string;
  phase: Phase;
  /** A version or a range. */
  version: string;
  /** The declaration that is raised or removed, or that the added one replaces. */
  from: { phase: Phase; relationship: Relationship } | null;
}

export interface Finding {
  rule: RuleName;
  severity: Severity;
  /** Null in a report of schema 1.0. */
  impact: Impact | null;
  breaksBelow: string | null;
  doubts: string[];
  module: string | null;
  phase: Phase | null;
  required: string | null;
  declared: string | null;
  installed: string | null;
  /** Null where there was no base to compare with. */
  new: boolean | null;
  message: string;
  evidence: Evidence[];
  /** The text of the first line of evidence. */
  source: string | null;
  manifest: Place | null;
  mend: Fix | null;
  /** The fix, in the build file's own language. */
  paste: string | null;
  /** Another line that would do, which keeps the module optional. */
  alternative: string | null;
}

/** It has the fields of the report, in their order, and no others. */
export function finding(fields: Pick<Finding, 'rule' | 'severity' | 'message'> & Partial<Finding>): Finding {
  return {
    rule: fields.rule,
    severity: fields.severity,
    impact: fields.impact ?? null,
    breaksBelow: fields.breaksBelow ?? null,
    doubts: fields.doubts ?? [],
    module: fields.module ?? null,
    phase: fields.phase ?? null,
    required: fields.required ?? null,
    declared: fields.declared ?? null,
    installed: fields.installed ?? null,
    new: fields.new ?? null,
    message: fields.message,
    evidence: fields.evidence ?? [],
    source: fields.source ?? null,
    manifest: fields.manifest ?? null,
    mend: fields.mend ?? null,
    paste: fields.paste ?? null,
    alternative: fields.alternative ?? null,
  };
}

export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);
}
