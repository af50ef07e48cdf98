import type { FloorTrial } from '../../model/floor-trial';
import { groupBy } from '../../model/collections';
import { listOf } from '../../model/wording';

export const FLOOR_COLUMNS = ['Module', 'Minimum', 'Result'];
const MOST_NAMED = 6;

/** A row for each module that was tried. The others share one for each reason. */
export function floorRows(floors: readonly FloorTrial[], verbose: boolean): string[][] {
  const rowOf = ({ module, floor, outcome, tried, reason, failures }: FloorTrial) => {
    const needs = failures.map(({ required, phase }) => `${required} (${phase})`).join(', ');
    const result = {
      holds: `holds with ${tried}`,
      'too-low': `too low: needs ${needs}`,
      'not-tried': 'not tried',
    }[outcome];
    return [module, floor === '0' ? 'any' : floor, reason ? `${result}; ${reason}` : result];
  };
  const isFolded = ({ outcome }: FloorTrial) => outcome === 'not-tried' && !verbose;
  return [
    ...floors.filter((each) => !isFolded(each)).map(rowOf),
    ...[...groupBy(floors.filter(isFolded), ({ reason }) => reason)].flatMap(([reason, group]) =>
      group.length === 1
        ? group.map(rowOf)
        : [
            [
              `${group.length} more`,
              '',
              `not tried; ${reason}: ${listOf(
                group.map(({ module }) => module),
                MOST_NAMED,
              )}`,
            ],
          ],
    ),
  ];
}
