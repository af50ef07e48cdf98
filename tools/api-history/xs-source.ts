/** The facts of one XS or C file. */
import { addWords } from './mentions';
import { define, noFacts, type SourceFacts } from './source-facts';

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|^=[a-z][^]*?^=cut|'\\?.'|"(?:[^"\\\n]|\\.)*"/gm;
const SECTION = /^MODULE\s*=\s*([\w:]+)(?:\s+PACKAGE\s*=\s*([\w:]+))?(?:\s+PREFIX\s*=\s*(\w+))?/;
/** An XSUB's name starts a line, perhaps after its type. */
const XSUB = /^(?:\w[\w *]*[ *])?(\w+)\s*\(/;
const KEYWORD = /^\s*([A-Z_]+)\s*:(?!:)/;

export function readXs(text: string): SourceFacts {
  const facts = noFacts();
  const code = text.replace(COMMENT_OR_STRING, (found) => {
    if (/^"\S+"$/.test(found)) addWords(facts.mentions, found);
    return found.startsWith('"') ? found : '';
  });
  // Constants reach Perl through macros, of which each distribution has its own.
  for (const [constant] of code.matchAll(/\b[A-Z]\w*_\w+/g)) facts.mentions.words.add(constant);
  for (const [, name = ''] of code.matchAll(/\bnewXS\w*\s*\(\s*"([\w:]+)"/g)) define(facts, 'main', name);

  let [current, prefix, keyword] = ['', '', ''];
  const add = (name: string) => {
    const short = name.startsWith(prefix) ? name.slice(prefix.length) : name;
    addWords(facts.mentions, short);
    if (current) define(facts, current, short);
  };
  for (const line of code.split('\n')) {
    const section = SECTION.exec(line);
    if (section) [current, prefix] = [section[2] ?? section[1] ?? '', section[3] ?? ''];
    const xsub = XSUB.exec(line)?.[1];
    keyword = xsub ? '' : (KEYWORD.exec(line)?.[1] ?? keyword);
    if (xsub) add(xsub);
    if (keyword === 'ALIAS') for (const [, alias = ''] of line.matchAll(/([\w:]+)\s*=/g)) add(alias);
    if (keyword === 'INTERFACE') line.replace(KEYWORD, '').match(/\w+/g)?.forEach(add);
  }
  return facts;
}
