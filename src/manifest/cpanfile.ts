import { AuditError } from '../model/audit-error';
import { manifest, type Manifest } from '../model/manifest';
import { tokenize } from '../syntax/tokenize';
import { readDirectives } from './directives';
import type { Evaluator } from './evaluator';
import { mergeDeclarations } from './merge';

const REMEDY = "Mend it. Each statement ends in a semicolon, as in: requires 'Some::Module', '1.2';";

export async function readCpanfile(
  file: string,
  text: string,
  evaluator: Evaluator | null,
): Promise<Manifest> {
  const tokenized = tokenize(text);
  const { fault } = tokenized;
  const { entries, isComputed, runOn } = readDirectives(file, tokenized, 'cpanfile');
  const written = entries.map((entry) => entry.declaration);
  const line =
    written.findLast(({ phase, feature }) => phase === 'runtime' && feature === null)?.place?.line ?? 1;
  if (!evaluator) {
    if (fault) throw new AuditError(`${file}:${fault.line}: does not compile: ${fault.message}.`, REMEDY);
    if (runOn) throw new AuditError(`${file}:${runOn}: does not compile: a semicolon is missing.`, REMEDY);
    return manifest({ file, kind: 'cpanfile', line, declarations: written, complete: !isComputed });
  }
  const ran = await evaluator.cpanfile(file, text);
  if (typeof ran === 'string') {
    const at = /\bcpanfile line (\d+)/.exec(ran)?.[1];
    throw new AuditError(`${file}${at ? `:${at}` : ''}: does not compile: ${ran}`, REMEDY);
  }
  return manifest({ file, kind: 'cpanfile', line, declarations: mergeDeclarations(ran, written) });
}
