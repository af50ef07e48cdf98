/** Mends in words. */
import type { Mend } from '../../model/finding';
import { plain } from '../report/phrases';
import { isChanged, type FilePlan } from './plan';

export function describeMend({ action, module, phase, version, from }: Mend): string {
  const subject = version === '0' ? module : `${module} ${version}`;
  if (action === 'raise') return `raise ${module} to ${version} (${phase})`;
  if (action === 'remove') return `remove ${module} (${phase})`;
  return from && from.phase !== phase
    ? `move ${subject} from ${from.phase} to ${phase}`
    : `add ${subject} (${phase})`;
}

export function describeEdits(plans: readonly FilePlan[]): string {
  const lines = plans
    .filter(isChanged)
    .flatMap(({ file, done, original }) => [
      ...(original ? [] : [`${file}: created`]),
      ...done.map((mend) => `${file}: ${describeMend(mend)}`),
    ]);
  return lines.length > 0 ? lines.map((line) => `${plain(line)}\n`).join('') : 'No build file was changed.\n';
}
