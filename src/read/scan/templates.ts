/** Takes the Perl out of a template. All else is dropped but for its line ends, so that each line keeps its number. */

export type TemplateLanguage = 'mason' | 'mojo' | 'toolkit' | 'micro' | 'embperl';

interface Piece {
  /** Matches where the piece starts. */
  open: string;
  /** Null where it runs to the end of its line. */
  close: ((opening: string) => RegExp) | null;
  isPerl: boolean;
}

const perl = (open: RegExp, close: RegExp | null): Piece => ({
  open: open.source,
  close: close && (() => close),
  isPerl: true,
});
const text = (open: RegExp, close: RegExp | null): Piece => ({ ...perl(open, close), isPerl: false });
const masonBlock = (names: string, isPerl: boolean): Piece => ({
  open: `<%(?:${names})>`,
  close: (opening) => new RegExp(`</${opening.slice(1)}`, 'gi'),
  isPerl,
});
const EMPTY = /(?:)/g;

/** The first that fits at a place wins. */
const PIECES: Record<TemplateLanguage, Piece[]> = {
  mason: [
    masonBlock('init|once|perl|shared|class|cleanup|filter', true),
    masonBlock('doc|text|args|attr|flags', false),
    text(/<%(?:def|method|before|after|around|augment|override)\b[^>\n]*>/, EMPTY),
    perl(/<%/, /(?:\|\s*[\w ,]+)?%>/g),
    perl(/^%/, null),
  ],
  mojo: [
    text(/<%[%#]/, /%>/g),
    text(/^[ \t]*%[%#]/, null),
    perl(/<%={0,2}/, /=?%>/g),
    perl(/^[ \t]*%={0,2}/, null),
  ],
  toolkit: [perl(/\[%[-+~=]?\s*(?:RAW)?PERL\s*[-+~=]?%\]/, /\[%[-+~=]?\s*END\b/g)],
  micro: [perl(/<\?(?!xml)=?/, /\?>/g), perl(/^\?=?/, null)],
  embperl: [perl(/\[-/, /-\]/g), perl(/\[!/, /!\]/g), perl(/\[\*/, /\*\]/g), perl(/\[\+/, /\+\]/g)],
};

const lineEnds = (source: string) => source.replace(/[^\n]+/g, '');

export function perlIn(template: string, language: TemplateLanguage): string {
  const pieces = PIECES[language];
  const opener = new RegExp(pieces.map(({ open }) => `(${open})`).join('|'), 'gim');
  const parts: string[] = [];
  let at = 0;
  for (let found = opener.exec(template); found; found = opener.exec(template)) {
    const piece = pieces[found.slice(1).findIndex((group) => group !== undefined)];
    const start = opener.lastIndex;
    const closer = Object.assign(piece?.close?.(found[0]) ?? /$/gm, { lastIndex: start });
    const end = closer.exec(template);
    if (!end) break;
    const code = template.slice(start, end.index);
    // A line of code may go on in the next one. A comment would swallow what follows it on its line.
    const statement = piece?.close ? `;${code.replace(/(?:^|\s)#[^\n'"]*$/, '')};` : code;
    parts.push(
      lineEnds(template.slice(at, start)),
      piece?.isPerl ? statement : lineEnds(code),
      lineEnds(end[0]),
    );
    at = opener.lastIndex = end.index + end[0].length;
  }
  return parts.join('');
}

/** `perl -x` starts at the second `#!` line, and what stands before it is for the shell. */
export function withoutShellPreamble(script: string): string {
  const start = /^#![^\n]*sh\b/.test(script) ? script.search(/^#!.*perl/m) : -1;
  return start > 0 ? lineEnds(script.slice(0, start)) + script.slice(start) : script;
}
