/** Earlier and other states of the repository. Every method throws `Unavailable` with its source's own reason. */
export interface History {
  /** The commit that a revision names. */
  resolve(ref: string): Promise<string>;
  parentsOf(commit: string): Promise<string[]>;
  mergeBase(one: string, other: string): Promise<string>;
  /** Writes the repository, or the folder of it that `prefix` names, as it is at a commit. */
  extract(commit: string, prefix: string): Promise<Snapshot>;
  /** Each renamed file's path at `to` to its path at `from`, both from the repository's top. */
  renames(from: string, to: string): Promise<{ renamed: Map<string, string>; isCutOff: boolean }>;
}

export interface Snapshot {
  folder: string;
  /** The files that an archive of the commit lacks, as does a checkout that was made without git. */
  unarchived: string[];
}

export class Unavailable extends Error {}

/** The value, or the reason why there is none. */
export function orReason<T>(work: Promise<T>): Promise<T | Unavailable> {
  return work.catch((error: unknown) => {
    if (error instanceof Unavailable) return error;
    throw error;
  });
}

/** Asks the second wherever the first has no answer. */
export function withFallback(first: History, second: History): History {
  const either = async <T>(ask: (history: History) => Promise<T>): Promise<T> => {
    const answer = await orReason(ask(first));
    if (!(answer instanceof Unavailable)) return answer;
    const other = await orReason(ask(second));
    if (other instanceof Unavailable) throw new Unavailable(`${answer.message}; ${other.message}`);
    return other;
  };
  return {
    resolve: (ref) => either((history) => history.resolve(ref)),
    parentsOf: (commit) => either((history) => history.parentsOf(commit)),
    mergeBase: (one, other) => either((history) => history.mergeBase(one, other)),
    extract: (commit, prefix) => either((history) => history.extract(commit, prefix)),
    renames: (from, to) => either((history) => history.renames(from, to)),
  };
}
