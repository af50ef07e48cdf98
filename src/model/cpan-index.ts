export interface Indexed {
  /** The module's own version in its newest release. Null where it has none. */
  version: string | null;
  /** Below `authors/id/`. */
  path: string;
  /** `perl` for a module that only perl ships. */
  distribution: string;
}

/** CPAN's `02packages.details.txt`. A few released modules are not in it, so absence alone proves nothing. */
export interface CpanIndex {
  find(module: string): Indexed | null;
  /** The name that was most likely meant. */
  nearest(module: string): string | null;
}

/** Null where the index does not have both. */
export function shareRelease(index: CpanIndex | null, a: string, b: string): boolean | null {
  const [first, second] = [index?.find(a)?.distribution, index?.find(b)?.distribution];
  return first && second ? first === second && first !== 'perl' : null;
}
