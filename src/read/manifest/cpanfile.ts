import { AuditError } from '../../model/audit-error';
import type { FileTree } from '../../model/file-tree';
import { manifest, type Manifest } from '../../model/manifest';
import { tokenize } from '../syntax/tokenize';
import { computedTable } from './computed';
import { readDirectives } from './directives';
import { declaringText } from './text';

export function cpanfileRefusal(file: string, line: number | string | undefined, cause: string): AuditError {
  return new AuditError(
    `${file}${line ? `:${line}` : ''}: does not compile: ${cause}`,
    "Fix it. Each statement ends in a semicolon, as in: requires 'Some::Module', '1.2';",
  );
}

/** By its text alone. `refusal` says why perl would not compile it. */
export function readCpanfile(
  file: string,
  tree: FileTree,
): { manifest: Manifest; refusal: AuditError | null } {
  const tokenized = tokenize(declaringText(file, tree));
  const { entries, isComputed, runOn } = readDirectives(file, tokenized, 'cpanfile');
  const declarations = entries.map((entry) => entry.declaration);
  const last = declarations.findLast(({ phase, feature }) => phase === 'runtime' && feature === null);
  const fault = tokenized.fault ?? (runOn ? { line: runOn, message: 'a semicolon is missing' } : null);
  return {
    manifest: manifest({
      file,
      kind: 'cpanfile',
      line: last?.place?.line ?? 1,
      declarations,
      complete: !isComputed,
      unevaluated: isComputed ? [computedTable(file, tree)] : [],
    }),
    refusal: fault && cpanfileRefusal(file, fault.line, `${fault.message}.`),
  };
}
