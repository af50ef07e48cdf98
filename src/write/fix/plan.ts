/** From findings to new contents of the build files. Nothing is written here. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../model/collections';
import type { Finding, Fix } from '../../model/finding';
import { decode, encode, type Decoded } from '../../system/encoding';
import { isCommitted } from '../../system/checkout';
import { isFile } from '../../system/files';
import { editorFor, fixFile, type Fixed } from './fix-file';

export interface FilePlan extends Fixed {
  file: string;
  /** Null where the file is new. */
  original: Decoded | null;
}

export async function planEdits(
  root: string,
  findings: readonly Finding[],
  idle: ReadonlyMap<Fix, Fix>,
): Promise<FilePlan[]> {
  const fixable = findings.flatMap(({ mend: fix, manifest }) =>
    fix && manifest && !idle.has(fix) ? [{ fix, file: manifest.file }] : [],
  );
  const plans = [...groupBy(fixable, ({ file }) => file)].map(async ([file, group]) => {
    const path = join(root, file);
    const fixes = group.map(({ fix }) => fix);
    const original = isFile(path) ? decode(readFileSync(path)) : null;
    // A patch quotes its file, which a link could make any file on the machine.
    if (!isCommitted(path, root)) {
      return {
        file,
        original,
        text: original?.text ?? '',
        done: [],
        byHand: fixes.map((fix) => ({ fix, reason: 'it is a link that leads out of the repository' })),
      };
    }
    const text = original?.text ?? '';
    return { file, original, ...fixFile(await editorFor(file, text), text, fixes) };
  });
  return Promise.all(plans);
}

export function isChanged({ original, text }: FilePlan): boolean {
  return text !== original?.text;
}

export function bytesOf({ original, text }: FilePlan): Buffer {
  return encode({ text, encoding: original?.encoding ?? 'utf8' });
}
