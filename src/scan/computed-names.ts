import type { TokenIndex } from '../syntax/token-index';

const PREFIX = /^([A-Z][\w:]{0,200})::(?:(\$)|$)/;

/** The packages under which the code makes up a name, as in `"Mail::Mailer::$type"` or `'Mail::Mailer::' . $type`. */
export function findComputedPrefixes({ quoted, tokens }: TokenIndex): string[] {
  const prefixes: string[] = [];
  quoted.forEach(({ kind, index, quote }) => {
    if (kind !== 'string' || !quote) return;
    const isContinued = tokens[index + 1]?.text === '.';
    const match = (isContinued || quote.interpolates) && PREFIX.exec(quote.body);
    if (!match) return;
    const [, prefix = '', variable] = match;
    // A string in braces names a symbol, not a module.
    if ((variable || isContinued) && tokens[index - 1]?.text !== '{') prefixes.push(prefix);
  });
  return prefixes;
}
