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
  /** The first few lines. Like `peek`, it neither keeps the text nor adds to `passedOver`. */
  start(file: string): string | null;
  /** For a file that is probably no Perl. Null where it is large. */
  peek(file: string): string | null;
  /** File to the reason why it could not be read. */
  passedOver: ReadonlyMap<string, string>;
}
