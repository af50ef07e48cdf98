/** What a file's own manual says about a module. */

const SAYS_OPTIONAL =
  /\boptional|\bnot (?:a |an |listed as a )?(?:required|dependency|prerequisite|installed)|\b(?:need|have|must|requires? you) (?:to )?(?:also )?(?:install|have)\b|\bmust be installed|\bto be installed|\binstall(?:ed)? (?:it )?separately/i;

/** The names in the paragraphs that say so. */
export function namesCalledOptional(text: string): Set<string> {
  const start = text.search(/^=[a-z]/m);
  const paragraphs = start < 0 ? [] : text.slice(start).split(/\r?\n\r?\n/);
  return new Set(
    paragraphs.flatMap((paragraph) =>
      SAYS_OPTIONAL.test(paragraph.replace(/\s+/g, ' ')) ? paragraph.split(/[^\w:]+/) : [],
    ),
  );
}
