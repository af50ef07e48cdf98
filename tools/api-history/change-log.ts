/** Splits a change log into its releases. */
import { isVersion } from '../../src/model/version';

export interface Entry {
  version: string;
  isTrial: boolean;
  isDated: boolean;
  /** With the heading. */
  text: string;
}

/** `1.2 …`, `Changes in version 1.2`, `=head2 DBI 1.2` or `2011-03-27 Release 1.2`. */
const HEADING = /^(?:=head\d\s+|#+\s+|\d{4}-\d\d-\d\d\W+)?(?:[A-Za-z$][\w:-]*\s+){0,3}(v?\d+\.[\d._]*\d)\b/;

export function readChangeLog(text: string): Entry[] {
  const entries: Entry[] = [];
  for (const line of text.split('\n')) {
    const version = HEADING.exec(line)?.[1];
    const last = entries.at(-1);
    if (version && isVersion(version)) {
      const isDated = /\b(?:19|20)\d\d\b/.test(line.replace(version, ''));
      entries.push({
        version,
        isTrial: version.includes('_') || line.includes('TRIAL'),
        isDated,
        text: line,
      });
    } else if (last && line.trim()) last.text += `\n${line}`;
  }
  return entries;
}

/** Whether a line says "added name()" or the like, and is about no other module. */
export function announces({ text }: Entry, module: string, name: string): boolean {
  if (!text.includes(`${name}()`)) return false;
  const added = new RegExp(`\\b(?:[Aa]dd(?:ed)?|[Nn]ew)\\b.*\\b${name}\\(\\)`);
  return text.split('\n').some((line) => added.test(line) && (!line.includes('::') || line.includes(module)));
}

/** Whether a line says "added Some::Module" or the like, and not "added a method to Some::Module". */
export function announcesModule({ text }: Entry, module: string): boolean {
  const between = '(?:(?!\\b(?:to|in|for|from|of|on|with)\\b).)*';
  return new RegExp(`\\b(?:[Aa]dd(?:ed)?|[Nn]ew)\\b${between}(?<!:)\\b${module}\\b(?!::)`).test(text);
}
