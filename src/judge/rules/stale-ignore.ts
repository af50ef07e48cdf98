import { groupBy } from '../../model/collections';
import { fault, type Fault } from '../../model/fault';
import type { IdleIgnore } from '../../model/settings';

export function staleIgnore(idle: readonly IdleIgnore[]): Fault[] {
  return [...groupBy(idle, ({ module }) => module)].map(([module, places]) =>
    fault({
      rule: 'stale-ignore',
      impact: 'upkeep',
      module,
      message: `${module ? `The ignore for ${module}` : 'This ignore'} matches no finding. Remove it.`,
      evidence: places.map(({ file, line }) => ({ file, line, seen: 'scan' })),
    }),
  );
}
