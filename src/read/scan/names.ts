/** Indexes the names that a file holds, so that a load with a computed name can find its owner. */
import { append } from '../../model/collections';
import { moduleOfFile } from '../../model/module-name';
import { wordsOf } from '../syntax/expression';
import type { Token } from '../syntax/token';

/** Inside longer text, only a name that cannot be an ordinary word counts. */
const EMBEDDED =
  /(?<![\w:])(?:-[Mm](\w+(?:::\w+)*)|dbi:(\w+)|(?:use|require) (\w+)(?![\w:])|(\w+(?:::\w+)+)|(https):\/\/)/gi;

export function indexNames(tokens: readonly Token[]): Record<'quoted' | 'bare', Map<string, number[]>> {
  const quoted = new Map<string, number[]>();
  const bare = new Map<string, number[]>();
  for (const token of tokens) {
    const lines = token.kind === 'word' || token.kind === 'variable' ? bare : quoted;
    for (const name of namesIn(token)) append(lines, name, token.line);
  }
  return { quoted, bare };
}

function namesIn(token: Token): string[] {
  const { kind, text, quote } = token;
  if (kind === 'word' || kind === 'key' || kind === 'variable') {
    const name = text.replace(/^\W+/, '');
    const owner = name.slice(0, Math.max(0, name.lastIndexOf('::')));
    if (owner) return [name, owner];
    return kind !== 'variable' && /^[A-Z]/.test(name) ? [name] : [];
  }
  if (kind === 'words') return wordsOf(token).flatMap(namesInText);
  if (kind === 'attribute') return text.match(/[A-Z][\w:]*/g) ?? [];
  return kind === 'string' && quote ? namesInText(quote.body) : [];
}

function namesInText(text: string): string[] {
  const whole = /^[+=-]?(?:::)?(\w[\w:]*)$/.exec(text)?.[1] ?? moduleOfFile(text);
  const embedded = [...text.matchAll(EMBEDDED)].map((match) => match.slice(1).find(Boolean) ?? '');
  return whole ? [whole, ...embedded.filter((name) => name !== whole)] : embedded;
}

/** Also finds a name inside a string or a pattern, where it may be interpolated or evaluated. */
export function findWord(tokens: readonly Token[], word: string): number[] {
  const isPartOfName = (character: string | undefined) => /\w/.test(character ?? '');
  const holds = (text: string) => {
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      const isEscaped = text[at - 2] === '\\';
      if ((isEscaped || !isPartOfName(text[at - 1])) && !isPartOfName(text[at + word.length])) return true;
    }
    return false;
  };
  return tokens
    .filter((token) => holds(token.text) || holds(token.quote?.body ?? ''))
    .map((token) => token.line);
}
