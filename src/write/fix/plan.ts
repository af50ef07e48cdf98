/** From findings to new contents of the build files. Nothing is written here. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../model/collections';
import type { Finding, Mend } from '../../model/finding';
import { decode, encode, type Decoded } from '../../system/encoding';
import { isCommitted } from '../../system/checkout';
import { isFile } from '../../system/files';
import { mendFile, type Mended } from './fix-file';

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
