import { AuditError } from '../../model/audit-error';
import type { FileTree } from '../../model/file-tree';
import { manifest, type Manifest } from '../../model/manifest';
import { tokenize } from '../syntax/tokenize';
import { computedTable } from './computed';
import { readDirectives } from './directives';
import type { Evaluator } from './evaluator';
import { mergeDeclarations } from '../../run/build/merge';
import { declaringText } from './text';

const REMEDY = "Mend it. Each statement ends in a semicolon, as in: requires 'Some::Module', '1.2';";

export async function readCpanfile(
  file: string,
  tree: FileTree,
  evaluator: Evaluator | null,
): Promise<Manifest> {
  const text = declaringText(file, tree);
  const tokenized = tokenize(text);
  const { fault } = tokenized;
  const { entries, isComputed, runOn } = readDirectives(file, tokenized, 'cpanfile');
  const written = entries.map((entry) => entry.declaration);
  const line =
    written.findLast(({ phase, feature }) => phase === 'runtime' && feature === null)?.place?.line ?? 1;
  if (!evaluator) {
    if (fault) throw new AuditError(`${file}:${fault.line}: does not compile: ${fault.message}.`, REMEDY);
    if (runOn) throw new AuditError(`${file}:${runOn}: does not compile: a semicolon is missing.`, REMEDY);
    const unevaluated = isComputed ? [computedTable(file, tree)] : [];
    return manifest({
      file,
      kind: 'cpanfile',
      line,
      declarations: written,
      complete: !isComputed,
      unevaluated,
    });
  }
  const ran = await evaluator.cpanfile(file, text);
  if (typeof ran === 'string') {
    const at = /\bcpanfile line (\d+)/.exec(ran)?.[1];
    throw new AuditError(`${file}${at ? `:${at}` : ''}: does not compile: ${ran}`, REMEDY);
  }
  return manifest({ file, kind: 'cpanfile', line, declarations: mergeDeclarations(ran, written) });
}
