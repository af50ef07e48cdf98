/** Fixes in words. */
import type { Fix } from '../../model/finding';
import { plain } from '../report/phrases';
import { isChanged, type FilePlan } from './plan';

export function describeFix({ action, module, phase, version, from }: Fix): string {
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
      ...done.map((fix) => `${file}: ${describeFix(fix)}`),
    ]);
  return lines.length > 0 ? lines.map((line) => `${plain(line)}\n`).join('') : 'No build file was changed.\n';
}
