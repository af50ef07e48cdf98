import type { RuleName, Severity } from './finding';
import type { Phase } from './phase';
import type { Place } from './place';
import type { FailOn } from './report';

export interface Ignore {
  /** Globs. A null field matches everything. */
  module: string | null;
  path: string | null;
  rule: RuleName | null;
  line: number;
}

/** An ignore, of the settings or inline, that matched nothing. */
export interface IdleIgnore extends Place {
  module: string | null;
}

/** What a flag, an input or the settings file may set. */
export interface Options {
  failOn: FailOn;
  failOnTests: boolean;
  static: boolean;
  strict: boolean;
  /** As a decimal, such as `5.016`. */
  oldestPerl: string | null;
  base: string | null;
  onlyNew: boolean;
  /** The build file, from the distribution's folder. */
  manifest: string | null;
  propose: 'required' | 'installed';
  perl: string;
  jobs: number;
  tests: 'all' | 'changed';
  testTimeout: number;
  testCommand: string | null;
  traces: string[];
  floors: 'all' | 'changed' | null;
  install: boolean;
  cpanIndex: boolean;
  /** An address, or a folder. */
  mirror: string | null;
  cpanmetadb: string | null;
}

export interface Settings extends Options {
  /** The distribution's folder, as an absolute and real path. */
  root: string;
  /** The folders from which nothing may run. There are some only under `static`. */
  untrusted: string[];
  /** Files that git does not know are left out. */
  onlyTracked?: boolean;
  /** The settings file, as reports name it. */
  configFile: string;
  ignore: Ignore[];
  rules: Partial<Record<RuleName, Severity | 'off'>>;
  paths: Partial<Record<Phase | 'exclude', string[]>>;
}
