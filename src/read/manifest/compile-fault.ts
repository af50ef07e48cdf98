/** Tells a build file that compiles for nobody from one that only lacks a module or a tool here. */
import { AuditError } from '../../model/audit-error';
import type { ManifestKind } from '../../model/manifest';
import type { Token } from '../syntax/token';

const ABORTED =
  /aborted due to compilation errors|has too many errors|BEGIN not safe after errors|^syntax error at |^Can't find string terminator|^Missing right curly|^Search pattern not terminated/m;
/** Without one of its plug-ins, a command of Module::Install is an unknown word. */
const UNKNOWN_COMMAND =
  /need to predeclare "(?!\w*requires|name|version)|^Bareword ".*" not allowed|^syntax error .* near "(?!\w*requires|name|version)[a-z]\w*\b/m;

/** `output` is what the file printed when it was run. */
export function refuseIfPerlDid(file: string, kind: ManifestKind, output: string): void {
  const name = file.replace(/.*\//, '');
  const lines = output.split('\n').filter((line) => line.includes(` at ${name} line `));
  const isOwnFault =
    ABORTED.test(output) && !/^(?:Can't locate |Compilation failed in require)/m.test(output);
  if (!isOwnFault || lines.length === 0 || (kind === 'module-install' && UNKNOWN_COMMAND.test(output)))
    return;
  const said = lines.find((line) => ABORTED.test(line)) ?? lines[0] ?? '';
  throw refusal(file, / line (\d+)/.exec(said)?.[1], said);
}

/** Without perl, only what is surely wrong: two values in a list with nothing between them. */
export function refuseIfCommaIsMissing(file: string, tokens: readonly Token[]): void {
  const isValue = (token: Token | undefined) => token?.kind === 'string' || token?.kind === 'number';
  const second = tokens.find(
    (token) =>
      (isValue(token) || token.kind === 'key') &&
      isValue(tokens[token.index - 1]) &&
      tokens[token.index - 2]?.text === '=>' &&
      token.parent >= 0 &&
      token.text !== 'x',
  );
  if (second) throw refusal(file, second.line, `a comma is missing before ${second.text.slice(0, 60)}`);
}

function refusal(file: string, line: string | number | undefined, cause: string): AuditError {
  return new AuditError(
    `${file}${line ? `:${line}` : ''}: does not compile, so nobody can install this: ${cause}`,
    `Fix it until \`perl -c ${file}\` passes.`,
  );
}
