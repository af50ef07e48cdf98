import type { RuleName, Severity } from './finding';
import type { Phase } from './phase';
import type { FailOn } from './report';

export interface Ignore {
  /** Globs. A null field matches everything. */
  module: string | null;
  path: string | null;
  rule: RuleName | null;
  line: number;
}

/** What a flag, an input or the settings file may set. */
export interface Options {
  failOn: FailOn;
  failOnTests: boolean;
  static: boolean;
  strict: boolean;
  base: string | null;
  onlyNew: boolean;
  propose: 'required' | 'installed';
  perl: string;
  jobs: number;
  testTimeout: number;
  testCommand: string | null;
  traces: string[];
}

export interface Settings extends Options {
  /** The distribution's folder, as an absolute and real path. */
  root: string;
  /** The folders from which nothing may run. There are some only under `static`. */
  untrusted: string[];
  /** The settings file, as reports name it. */
  configFile: string;
  ignore: Ignore[];
  rules: Partial<Record<RuleName, Severity | 'off'>>;
  paths: Partial<Record<Phase | 'exclude', string[]>>;
}
