/** The files of a distribution. Paths are relative, with forward slashes. */
export interface FileTree {
  /** The name of its folder. */
  name: string;
  files: readonly string[];
  has(file: string): boolean;
  /** The files with this name, in any folder. */
  named(basename: string): readonly string[];
  /** Whether a file is at this path, which may lead out of the distribution. */
  reaches(path: string): boolean;
  /** Null where the file is absent, too large or unreadable; the last two are added to `passedOver`. */
  read(file: string): string | null;
  /** Whether the first line is a `#!` that names perl. */
  isPerlScript(file: string): boolean;
  /** File to the reason why it could not be read. */
  passedOver: ReadonlyMap<string, string>;
}
