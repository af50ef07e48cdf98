import { compareText } from '../../model/collections';
import type { Reruns } from '../trace/reruns';

/** Beyond those that it takes to load each suspect. */
const EXTRA_TESTS = { least: 6, share: 0.04 };
/** So few are all rerun, if they are quick. */
const FEW_TESTS = 16;

/**
 * A few quick tests that between them loaded each suspect. A dependency may look for a module in every test and need
 * it in one, so a few more are added, for the parts of the code that the first leave out.
 */
export function pickTests(
  loadedIn: ReadonlyMap<string, ReadonlySet<string>>,
  suspects: readonly string[],
  reruns: Reruns,
): string[] {
  const candidates = [...loadedIn]
    .filter(([, modules]) => suspects.some((each) => modules.has(each)))
    .sort(([a], [b]) => compareText(a, b));
  const picked: string[] = [];
  const pick = (wanted: Set<string>, most: number, mostCost: number) => {
    for (const test of picked) for (const module of loadedIn.get(test) ?? []) wanted.delete(module);
    const worth = ([test, modules]: (typeof candidates)[number]) =>
      ([...modules].filter((each) => wanted.has(each)).length + 0.001) / (1 + 4 * reruns.costOf(test));
    const isOpen = ([test, modules]: (typeof candidates)[number]) =>
      !picked.includes(test) &&
      reruns.costOf(test) <= mostCost &&
      (most < Infinity || [...wanted].some((each) => modules.has(each)));
    for (let left = most; left > 0; left--) {
      const [best] = candidates
        .filter(isOpen)
        .map((each) => ({ each, worth: worth(each) }))
        .sort((a, b) => b.worth - a.worth);
      if (!best) return;
      picked.push(best.each[0]);
      for (const module of best.each[1]) wanted.delete(module);
    }
  };
  pick(new Set(suspects), Infinity, Infinity);
  const everything = new Set(candidates.flatMap(([, modules]) => [...modules]));
  const extra = Math.max(EXTRA_TESTS.least, Math.floor(loadedIn.size * EXTRA_TESTS.share));
  pick(everything, candidates.length <= FEW_TESTS ? FEW_TESTS : extra, 1);
  return picked;
}
