/** What a file's own manual says about a module. */
import { holdsName } from '../model/module-name';

const SAYS_OPTIONAL =
  /\boptional|\bnot (?:a |an |listed as a )?(?:required|dependency|prerequisite|installed)|\b(?:need|have|must|requires? you) (?:to )?(?:also )?(?:install|have)\b|\bmust be installed|\bto be installed|\binstall(?:ed)? (?:it )?separately/i;

export function documentsAsOptional(text: string, module: string): boolean {
  const start = text.search(/^=[a-z]/m);
  const paragraphs = start < 0 ? [] : text.slice(start).split(/\r?\n\r?\n/);
  return paragraphs.some(
    (paragraph) => holdsName(paragraph, module) && SAYS_OPTIONAL.test(paragraph.replace(/\s+/g, ' ')),
  );
}
