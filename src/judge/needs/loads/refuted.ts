/** A line that ran and loaded nothing refutes the scan's reading of it. */
import { once } from '../../../model/collections';
import { placeText } from '../../../model/place';
import type { Mention } from '../../../model/source';
import type { Recording } from '../../../model/trace';

/** Perl's own statements leave nothing to guess. */
export const NAMES_ONLY_ITSELF = new Set(['use', 'no', 'require', 'VERSION']);

export function refuter(recordings: readonly Recording[]): (file: string, mention: Mention) => boolean {
  const seen = once(() => {
    const [asked, ranThrough, lines] = [
      new Set<string | null>(),
      new Set<string | null>(),
      new Set<string>(),
    ];
    for (const { runs, loads, modules } of recordings) {
      for (const module of Object.keys(modules)) asked.add(module);
      for (const { name, kind, outcome } of runs)
        if (kind === 'test' && outcome === 'passed') ranThrough.add(name);
      for (const load of loads) {
        asked.add(load.module);
        if (load.result !== 'loaded' || !load.runs.some((run) => runs[run]?.outcome === 'passed')) continue;
        ranThrough.add(load.ownFile);
        for (const frame of load.stack) lines.add(placeText(frame));
      }
    }
    return { asked, ranThrough, lines };
  });
  return (file, { module, via, line, context, atMost }) => {
    if (recordings.length === 0 || NAMES_ONLY_ITSELF.has(via) || seen().asked.has(module)) return false;
    if (context.guard || context.conditional || context.perl) return false;
    // These name a module in one place, and load it in another.
    if (via === 'data source' || via === 'https') return false;
    const isGuess = atMost !== 'certain' && seen().lines.has(placeText({ file, line }));
    return context.timing === 'call' ? isGuess : seen().ranThrough.has(file);
  };
}
