/** The result of an audit. It is printed as it is for `--format json`; docs/formats.md describes it. */
import { isAtLeast, type Finding, type Severity } from './finding';
import type { FloorTrial } from './floor-trial';
import type { Evidence } from './need';
import type { Phase } from './phase';
import type { Strength } from './source';
import type { RoomTrial, TestSelection } from './trace';

export const REPORT_SCHEMA = '1.2.0';

export const NO_CODE_RAN = 'No code was run, so modules whose names are computed were not seen.';

export const FAIL_ON = ['error', 'warning', 'never'] as const;
export type FailOn = (typeof FAIL_ON)[number];

export interface Gate {
  failOn: FailOn;
  onlyNew: boolean;
  oldestPerl: string | null;
}

export interface TestTotals {
  total: number;
  passed: number;
  skipped: number;
  failed: number;
}

/** A test, a step of the build or the whole suite, under `fail-on-tests`. */
export interface TestFailure {
  name: string;
  reason: string;
  output: string;
}

export interface ReportedNeed {
  module: string;
  phase: Phase;
  strength: Strength;
  required: string | null;
  installed: string | null;
  core: boolean;
  evidence: Evidence[];
}

/** A prerequisite that the change under review adds (`from` is null), drops (`to` is null) or alters. */
export interface PrerequisiteChange {
  module: string;
  phase: Phase;
  file: string;
  from: string | null;
  to: string | null;
  /** The minimum version that the code needs. */
  required: string | null;
  distribution: string | null;
  /** For one that is added: how many further distributions it brings that the base did not. Null where that is not known. */
  brings: number | null;
}

export interface Report {
  schema: string;
  verdict: 'pass' | 'fail';
  gate: Gate;
  /** `computed` are the manifests that were not run, and cannot be read whole. */
  distribution: { name: string; manifests: string[]; computed: string[] };
  /** The Perl files. */
  files: { judged: number; others: { file: string; reason: string }[] };
  perl: { version: string; os: string };
  /** The folder that `install` filled. */
  installFolder: string | null;
  /** Null where no test was run. */
  tests: TestTotals | null;
  /** Null without `tests: changed`. */
  selection: TestSelection | null;
  /** Null where no test file ran. */
  cleanRoom: RoomTrial | null;
  /** Null without `floors`. */
  floors: FloorTrial[] | null;
  /** What fails the audit under `fail-on-tests`. */
  failedTests: Omit<TestFailure, 'output'>[];
  /** Why the audit could not be made. The rest of the report is then empty. */
  failure: string | null;
  counts: Record<Severity, number>;
  findings: Finding[];
  needs: ReportedNeed[];
  /** Modules to install here, for `cpanm`. */
  missing: string[];
  /** What was assumed, and what was not looked at. */
  notices: string[];
  base: { commit: string; changes: PrerequisiteChange[] } | null;
  /** A unified diff that fixes what can be fixed. */
  patch: string | null;
  /** The one declaration that settles every finding which concerns old perls alone. */
  newerPerl: { version: string; file: string; paste: string | null } | null;
}

export function blocks(finding: Finding, { failOn, onlyNew }: Gate): boolean {
  if (failOn === 'never' || (onlyNew && finding.new === false)) return false;
  return isAtLeast(finding.severity, failOn);
}
