/** Reads from a module's manual since when each function has been there. */
import { isVersion } from '../../model/version';

const HEADING = /^=(head[1-6]|item|func|method|attr)\s+(?:\*\s*)?(.*)/s;
/** Only a sentence about the function itself counts, not one about an option or about the "current API". */
const SINCE = new RegExp(
  String.raw`(?:^|[.!(]\s*)(?:(?:(?:this|the) (?:\w+ )?(?:function|method|sub(?:routine)?|export|feature|attribute|accessor)|this|it) (?:was|is|has been) )?(?:only |first )?` +
    String.raw`(?:(?:available|present|exported) (?:since|from|as of|in)|since|(?:added|new|introduced|appeared) (?:in|with|at))\b:?\s+` +
    String.raw`(?:(?!perl)[A-Z][\w:-]*\s+)?(?:(?:version|release)\s+)?(v?\d+(?:[._]\d+)+)(?=\s*(?:[.)]|$|of\b|and later|onwards?))`,
  'i',
);

export function readManual(pod: string): Map<string, string> {
  const since = new Map<string, string>();
  let names: string[] = [];
  let followsHeading = false;
  for (const paragraph of pod.split(/\r?\n(?:[ \t]*\r?\n)+/)) {
    if (paragraph.length > 4000 || /^\s/.test(paragraph)) continue;
    if (paragraph[0] !== '=' && !/\d[._]\d/.test(paragraph)) {
      followsHeading = false;
      continue;
    }
    const text = paragraph
      .replace(/[A-Z]<+\s*|(?<![-=])\s*>+/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    const heading = HEADING.exec(text);
    if (heading) {
      // Headings with nothing between them share their text.
      names = [
        ...(followsHeading ? names.slice(-20) : []),
        ...(heading[1] === 'head1' ? [] : namesIn(heading[2] ?? '')),
      ];
    } else if (/^=(?:over|back|cut)/.test(text)) names = [];
    followsHeading = heading !== null;
    const version = SINCE.exec(heading ? (/\(.*/.exec(text)?.[0] ?? '') : text)?.[1];
    if (!version || !isVersion(version)) continue;
    for (const name of names) if (!since.has(name)) since.set(name, version);
  }
  return since;
}

/** `uniq`, `first BLOCK LIST`, `$obj->size()`, `my $n = count(@list)`, `head, tail`. */
function namesIn(heading: string): string[] {
  const call = heading.replace(/^[^=(]*=(?!>)\s*|^\(.*?\)\s*=\s*/, '').replace(/^[$\w:]+->/, '');
  return /^\w+(?:\(\))?(?:(?:, | \/ | and )\w+(?:\(\))?)+$/.test(call)
    ? (call.match(/\w+/g) ?? []).filter((word) => word !== 'and')
    : (/^[A-Za-z_]\w*/.exec(call) ?? []);
}
