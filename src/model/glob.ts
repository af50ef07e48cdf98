import picomatch from 'picomatch';

/** Matches the files that the globs name, and all that lies in the folders that they name. */
export function pathMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/^\.\/|\/+$/g, '')).filter(Boolean);
  if (patterns.length === 0) return () => false;
  const matches = picomatch(
    patterns.flatMap((glob) => (glob === '.' ? ['**'] : [glob, `${glob}/**`])),
    { dot: true },
  );
  return (path) => matches(path);
}

/** In a module's name, `*` runs across `::`. */
export function moduleMatcher(glob: string): (module: string) => boolean {
  const matches = picomatch(glob);
  return (module) => matches(module);
}
