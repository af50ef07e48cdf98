/** Finds the oldest release that passes, above one that fails. */

export type Outcome = 'passes' | 'fails' | 'unusable';

/**
 * Of `count` releases, oldest first, gives the index of the last that was seen to fail (-1 for none) and of the
 * first above it that passes (`count` for none). Results are not monotonic, so it starts low, in growing steps,
 * and an unusable release only splits the stretch that is left.
 */
export async function searchUpwards(
  count: number,
  attempt: (index: number) => Promise<Outcome>,
): Promise<{ fails: number; passes: number }> {
  let [fails, passes, step] = [-1, count, 1];
  const unusable = new Set<number>();
  for (;;) {
    let from = fails + 1;
    while (unusable.has(from)) from++;
    let to = from;
    while (to < passes && !unusable.has(to)) to++;
    if (from >= passes) return { fails, passes };

    const index = from + Math.min(step - 1, (to - from) >> 1);
    const outcome = await attempt(index);
    if (outcome === 'passes') passes = index;
    else if (outcome === 'unusable') unusable.add(index);
    else [fails, step] = [index, step * 2];
  }
}
