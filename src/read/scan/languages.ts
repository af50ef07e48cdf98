/** Tells which files hold Perl: by their name, their first lines, or the marks of a template language. */
import { memoize } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { TemplateLanguage } from './templates';

export type Language = 'perl' | TemplateLanguage;

/** A build fills in `script.pl.in`. */
const PERL_NAME = /\.(?:p[lm]|plx|PL|perl|psgi|t)(?:\.in)?$/;
/** Never opened, so that a tree full of them costs nothing. */
const ASSET =
  /\.(?:png|jpe?g|gif|ico|svg|webp|bmp|tiff?|eps|pdf|woff2?|ttf|otf|eot|mp[34]|wav|ogg|webm|mov|zip|t?gz|bz2|xz|tar|jar|so|o|a|dll|exe|class|pyc|db|sqlite|rrd|bin|dat|[cm]?js|tsx?|map|s?css|less|po|pot|mo|pem|crt|log|lock)$/i;
const PROSE = /\.(?:md|markdown|mkdn|pod|rst|adoc|tex|patch|diff|[1-9])$/i;
/** A script or a test may bear such a name too, and README.pl may be Polish. */
const NAMED_LIKE_PROSE =
  /(?:^|\/)(?:README|CHANGE(?:S|LOG)|Change(?:s|[Ll]og)|NEWS|TODO|INSTALL|LICEN[CS]E|COPYING|CONTRIBUTING|AUTHORS)(?:\.(?!pm$|t$)\w+)?$/;
/** With no extension and no `#!`, as a file that is meant for `do`. */
const READS_AS_PERL =
  /^(?:\s*#.*\n)*\s*(?:use (?:strict|warnings);|package \w+::[\w:]+;|(?:our )?@\w+\s*=\s*\()/;
/** Raku, Prolog, markup, Cram, and binary data. */
const ANOTHER_LANGUAGE =
  /^\s*(?:use v6\b|unit (?:module|class)\b|:- *\w)|(?<![^])\s*(?:<[!?a-z]|% |\/\*|\0)/m;
/** The interpreter may be a placeholder, as in `#!@PERL@`. */
const STARTS_PERL =
  /^#![^\n]*perl(?!6|doc|brew)|^#![^\n]*\n(?:[^\n]*\n){0,3}[^\n]*\bexec\b[^\n]*perl[^\n]* -\w*[xS]/i;

const BY_EXTENSION: [RegExp, TemplateLanguage][] = [
  [/\.(?:mas|mason|mc|mi|mhtml|comp)$/, 'mason'],
  [/\.ep$/, 'mojo'],
  [/\.(?:tt2?|tmpl)$/, 'toolkit'],
  [/\.mt$/, 'micro'],
  [/\.epl$/, 'embperl'],
];
const MAY_BE_MARKED = /(?:^|\/)[^./]+$|\.(?:x?html?|xml|rdf|txt|[ct]sv|inc|in)$/;
const MARKS: Record<TemplateLanguage, RegExp> = {
  mason:
    /^[ \t]*<%(?:init|once|perl|shared|class|args|cleanup)>|^%[ \t]*(?:(?:if|unless|for|foreach|while)\b.*\{|(?:my [$@%(]|(?:use|require) [A-Z][\w:]*[ ;]|\$m->).*(?<=;))[ \t]*\r?$|<&\|?[ \t]*[/\w][^\n]{0,200}&>/im,
  mojo: /<%|^[ \t]*%/m,
  toolkit: /\[%[-+~=]?\s*(?:RAW)?PERL\b/,
  micro: /<\?(?!xml|php)|^\?/m,
  embperl: /\[[-!*+][^]*[-!*+]\]/,
};

/** Null for a file that holds no Perl. */
export const languageIn = memoize((tree: FileTree) => memoize((file: string) => languageOf(file, tree)));

export function isProse(file: string): boolean {
  return PROSE.test(file) || NAMED_LIKE_PROSE.test(file);
}

/** It may hold a module's name for a program's sake, and not only for a reader's. */
export function mayBeRead(file: string): boolean {
  return !ASSET.test(file) && !isProse(file);
}

function languageOf(file: string, tree: FileTree): Language | null {
  if (file.endsWith('.pm')) return 'perl';
  if (ASSET.test(file) || PROSE.test(file)) return null;
  const start = tree.start(file) ?? '';
  if (STARTS_PERL.test(start)) return 'perl';
  if (NAMED_LIKE_PROSE.test(file)) return null;
  // A test may start with `#!./runner`, and is still handed to perl.
  const isOtherScript = /^#!.*\b(?:(?:ba|z|k|da)?sh|python[\d.]*|ruby|node|swipl|raku|perl6|php|cram)\b/.test(
    start,
  );
  if (PERL_NAME.test(file)) return isOtherScript || ANOTHER_LANGUAGE.test(start) ? null : 'perl';
  if (start.startsWith('#!') || start.includes('\0')) return null;

  if (!/\.[^/]*$/.test(file) && READS_AS_PERL.test(start)) return 'perl';
  const named = BY_EXTENSION.find(([extension]) => extension.test(file))?.[1];
  const candidates: TemplateLanguage[] = named
    ? [named]
    : MAY_BE_MARKED.test(file)
      ? ['mason', 'toolkit']
      : [];
  const text = candidates.length > 0 ? (tree.peek(file) ?? '') : '';
  return (
    candidates.find(
      (each) => MARKS[each].test(text) || (each === named && named === 'mason' && text.includes('<%')),
    ) ?? null
  );
}
