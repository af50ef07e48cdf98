/** Every word of a file's code that could be, or could become, the name of a function. */
import type { Token } from '../../src/read/syntax/token';
import { type Mentions, noMentions } from './source-facts';

/** Code for `eval`, or a list to be split. Other strings with spaces are prose, which would match anything. */
const HOLDS_NAMES = /^\s*\S*\s*$|\bsub\b|=>|\*\{|^[\w\s]*\n[\w\s]*$/;

export function mentionsIn(tokens: readonly Token[]): Mentions {
  const mentions = noMentions();
  for (const token of tokens) {
    const { kind, text, quote } = token;
    if (!quote) {
      if (kind !== 'variable' || /^[&*]/.test(text)) addWords(mentions, text);
    } else if (kind !== 'string') {
      addWords(mentions, quote.body);
    } else if (HOLDS_NAMES.test(quote.body)) {
      addWords(mentions, quote.body);
      const before = tokens[token.index - 1]?.text === '.' ? '${x}' : '';
      const after = tokens[token.index + 1]?.text === '.' ? '$x' : '';
      addAffixes(mentions, before + quote.body + after);
    }
  }
  return mentions;
}

export function addWords({ words, qualified }: Mentions, text: string): void {
  for (const word of text.match(/[A-Za-z_]\w*(?:::\w+)*/g) ?? []) {
    const cut = word.lastIndexOf('::');
    if (cut >= 0) qualified.add(word);
    words.add(cut < 0 ? word : word.slice(cut + 2));
  }
}

function addAffixes({ prefixes, suffixes }: Mentions, text: string): void {
  for (const [prefix] of text.matchAll(/(?<![\w$])[A-Za-z]\w+(?=\$[\w{]|%s|\\[UL]\$)/g)) prefixes.add(prefix);
  for (const [suffix] of text.matchAll(/(?<=\$\{\w+\}|%s)\w{2,}/g)) suffixes.add(suffix);
}

/** Whether the name stands there, or can be put together from what does. */
export function mayName({ words, prefixes, suffixes }: Mentions, name: string): boolean {
  // Constants are often made with `uc`, and their accessors with `lc`.
  const has = (part: string) => words.has(part) || words.has(part.toLowerCase());
  const hasStem = (stem: string) => has(stem) || words.has(stem.toUpperCase()) || /^\d+$/.test(stem);
  if (has(name)) return true;
  for (const prefix of prefixes)
    if (name.startsWith(prefix) && hasStem(name.slice(prefix.length))) return true;
  for (const suffix of suffixes)
    if (name.endsWith(suffix) && hasStem(name.slice(0, -suffix.length))) return true;
  return false;
}
