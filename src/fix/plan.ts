/** From findings to new contents of the build files. Nothing is written here. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
import { groupBy } from '../model/collections';
import type { Finding, Mend } from '../model/finding';
import { decode, encode, type Decoded } from '../syntax/encoding';
import { isCommitted } from '../system/checkout';
import { isFile } from '../system/files';
import { mendFile, type Mended } from './mend-file';

export interface FilePlan extends Mended {
  file: string;
  /** Null where the file is new. */
  original: Decoded | null;
}

export function planMends(
  root: string,
  findings: readonly Finding[],
  idle: ReadonlyMap<Mend, Mend>,
): FilePlan[] {
  const mendable = findings.flatMap(({ mend, manifest }) =>
    mend && manifest && !idle.has(mend) ? [{ mend, file: manifest.file }] : [],
  );
  return [...groupBy(mendable, ({ file }) => file)].map(([file, group]) => {
    const path = join(root, file);
    const mends = group.map(({ mend }) => mend);
    const original = isFile(path) ? decode(readFileSync(path)) : null;
    // A patch quotes its file, which a link could make any file on the machine.
    if (!isCommitted(path, root)) {
      return {
        file,
        original,
        text: original?.text ?? '',
        done: [],
        byHand: mends.map((mend) => ({ mend, reason: 'it is a link that leads out of the repository' })),
      };
    }
    return { file, original, ...mendFile(file, original?.text ?? '', mends) };
  });
}

export function isChanged({ original, text }: FilePlan): boolean {
  return text !== original?.text;
}

export function bytesOf({ original, text }: FilePlan): Buffer {
  return encode({ text, encoding: original?.encoding ?? 'utf8' });
}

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
