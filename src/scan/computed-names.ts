import type { TokenIndex } from '../syntax/token-index';

/** The packages under which the code makes up a name, as in `"Mail::Mailer::$type"` or `'Mail::Mailer::' . $type`. */
export function findComputedPrefixes({ quoted, tokens }: TokenIndex): string[] {
  return quoted
    .filter(({ kind, text }) => kind === 'string' && text.includes('::'))
    .flatMap(({ index, quote }) => {
      const [, prefix, variable] = /^([A-Z][\w:]{0,200})::(?:(\$)|$)/.exec(quote?.body ?? '') ?? [];
      const goesOn = variable !== undefined || tokens[index + 1]?.text === '.';
      // A string in braces names a symbol, not a module.
      return prefix && goesOn && tokens[index - 1]?.text !== '{' ? [prefix] : [];
    });
}
