import { formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
import { encode } from '../../system/encoding';
import { isChanged, type FilePlan } from './plan';

/** For `git apply` in the distribution's folder. It is made of the files' own bytes, but for UTF-16. */
export function patchOf(plans: readonly FilePlan[]): Buffer {
  const patches = plans.filter(isChanged).map((plan) => {
    const { file, original } = plan;
    const isWide = original?.encoding.startsWith('utf16');
    const raw = (text: string) =>
      encode({ text, encoding: isWide || !original ? 'utf8' : original.encoding }).toString('latin1');
    const hunks = formatPatch(
      structuredPatch(file, file, original ? raw(original.text) : '', raw(plan.text), '', '', { context: 3 }),
      OMIT_HEADERS,
    );
    return `--- ${original ? `a/${file}` : '/dev/null'}\n+++ b/${file}\n${hunks}`;
  });
  return Buffer.from(patches.join(''), 'latin1');
}
