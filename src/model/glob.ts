import picomatch from 'picomatch';

/** Matches the files that the globs name, and all that lies in the folders that they name. */
export function pathMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/^\.\/|\/+$/g, '')).filter(Boolean);
  // A Makefile may list thousands of files by name.
  const plain = new Set(patterns);
  const isNamed = (path: string): boolean =>
    plain.has(path) || (path.includes('/') && isNamed(path.slice(0, path.lastIndexOf('/'))));
  const wild = patterns.filter((glob) => /[*?[{]|^\.$/.test(glob));
  if (wild.length === 0) return (path) => plain.size > 0 && isNamed(path);
  const matches = picomatch(
    wild.flatMap((glob) => (glob === '.' ? ['**'] : [glob, `${glob}/**`])),
    { dot: true },
  );
  return (path) => isNamed(path) || matches(path);
}

/** In a module's name, `*` runs across `::`. */
export function moduleMatcher(glob: string): (module: string) => boolean {
  const matches = picomatch(glob);
  return (module) => matches(module);
}
