import type { Declaration } from '../../model/manifest';

/** Runs build files under the real perl. `--static` has none. */
export interface Evaluator {
  /** Without `needsMeta`, it runs as if the last release had left no metadata, which a builder would mix in. */
  configure(file: string, needsMeta: boolean): Promise<Configured>;
  /** The declarations, or what perl said when the file died. */
  cpanfile(file: string, text: string): Promise<Declaration[] | string>;
}

export interface Configured {
  /** Why it did not run to its end. */
  fault: string | null;
  /** What it printed. */
  output: string;
  /** Reads a file that it wrote, such as `MYMETA.json`. */
  products: ReadonlyMap<string, string>;
}
