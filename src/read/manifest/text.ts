import { AuditError } from '../../model/audit-error';
import type { FileTree } from '../../model/file-tree';
import { LIMITS, mebibytes } from '../../model/limits';
import { lineEndingOf } from '../../system/encoding';

/** The text of a file that declares prerequisites. To take one that cannot be read for empty would be a wrong verdict. */
export function declaringText(file: string, tree: FileTree): string {
  const text = tree.read(file);
  const reason = text === null && tree.passedOver.get(file);
  if (reason)
    throw new AuditError(
      `${file} cannot be read: ${reason}.`,
      `Make it a readable file of at most ${mebibytes(LIMITS.sourceBytes)}.`,
    );
  const conflict = /^<{7}(?: .*)?\r?$/m.exec(text ?? '');
  if (text && conflict && /^={7}\r?$/m.test(text) && /^>{7}/m.test(text))
    throw new AuditError(
      `${file}:${text.slice(0, conflict.index).split('\n').length}: has the markers of a merge conflict.`,
      'Resolve the conflict, and remove the lines with <<<<<<<, ======= and >>>>>>>.',
    );
  // To perl a lone CR is a blank, which is harmless until a comment starts. YAML takes it for a line end.
  const runsOn = file.endsWith('.ini') ? /\r+[^\r\n]/ : /^[^#]*#[^\r\n]*\r+[^\r\n]/;
  if (text && lineEndingOf(text) === '\r' && !/\.(?:json|ya?ml)$/.test(file) && runsOn.test(text))
    throw new AuditError(
      `${file} ends its lines with CR alone, so Perl's tools take it for one line.`,
      'Save it with LF or CRLF line ends.',
    );
  return text ?? '';
}
