/** The shipped table of when each public function came. `tools/api-history` derives it. */
export interface ApiHistory {
  distributions: DistributionHistory[];
}

export interface DistributionHistory {
  name: string;
  mainModule: string;
  /** The repository that was read. */
  source: string;
  /** Oldest first. Only the releases that a row points at. */
  releases: Release[];
  /** Every module of the newest release. */
  modules: Record<string, ModuleHistory>;
}

export interface Release {
  /** The main module's `$VERSION`. */
  version: string;
  /** `YYYY-MM-DD`. */
  date: string;
  /** The tag or commit that was read. */
  ref: string;
}

export interface ModuleHistory {
  /**
   * The index of the first release from which the distribution has shipped it without a break. Another
   * distribution may have shipped it before. Left out if it is as old as the history, or in doubt.
   */
  added?: number;
  /** Function or method to the index of its first release. Names as old as the history are left out. */
  since?: Record<string, number>;
  /** Public names that give no minimum version, because they are as old as the history or their age is in doubt. */
  undated?: string[];

  /** What a bare `use` imports. */
  exports?: string[];
  /** The module's own `$VERSION` by release index, where it is not the main module's; null for none. */
  versions?: Record<string, string | null>;
  /** Arguments of `WriteMakefile` to the index of their first release. */
  keys?: Record<string, number>;
}
