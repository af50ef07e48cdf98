/** Hands each construct that loads code to its reader. */
import { unique } from '../../model/collections';
import { isModuleName, moduleOfFile } from '../../model/module-name';
import { guardsModule, runsBefore, withGuard, type Mention } from '../../model/source';
import { constantOf } from '../syntax/expression';
import type { Token, TokenKind } from '../syntax/token';
import { withTokens } from '../syntax/tokenize';
import { readPackage } from './class-syntax';
import { Collector } from './collector';
import { readChildScript, readClassMethod, readFileLoad, readRequire, readUse } from './statements';

const DEEPEST_EVAL = 3;

type Reader = (collector: Collector, token: Token, depth: number) => void;

const READERS: Partial<Record<TokenKind, Record<string, Reader>>> = {
  word: {
    use: readUse,
    no: readUse,
    require: readRequire,
    'CORE::require': readRequire,
    do: readFileLoad,
    package: readPackage,
    class: readPackage,
    role: readPackage,
    eval: readStringEval,
  },
  method: {
    VERSION: readClassMethod,
    require: readClassMethod,
    use: readClassMethod,
    'import::into': readClassMethod,
  },
  variable: { '$^X': readChildScript },
};
const KEYWORDS = unique(Object.values(READERS).flatMap(Object.keys));

export function readLoads(collector: Collector, depth = 0): void {
  for (const token of collector.index.anyOf(KEYWORDS))
    READERS[token.kind]?.[token.text]?.(collector, token, depth);
  readFakedModules(collector);
}

/** The string is tokenized like any source. It is never evaluated. */
function readStringEval(collector: Collector, keyword: Token, depth: number): void {
  const { tokens } = collector;
  const next = tokens.at(keyword.index + 1);
  const literal = next?.text === '(' ? tokens.at(next.index + 1) : next;
  if (literal?.kind !== 'string' || !literal.quote || depth >= DEEPEST_EVAL) return;
  const { body, interpolates, start } = literal.quote;
  const code = interpolates
    ? body.replace(/\\(.)/g, (_, escaped: string) => (/[nt]/.test(escaped) ? ' ' : escaped))
    : body;
  const goesOn = tokens.textAt(literal.index + 1) === '.';
  const variable =
    interpolates && code.length < 200
      ? /(?<=\b(?:use|require) +)\$\w+(?=$|[\s;(])/.exec(code)?.[0]
      : undefined;
  const names = variable ? collector.constants.valuesOf(variable, keyword).filter(isModuleName) : [];
  const context = collector.contexts.within(keyword);
  const before = collector.found.mentions.length;
  for (const text of variable && names.length > 0
    ? names.map((name) => code.replaceAll(variable, name))
    : [code]) {
    withTokens(goesOn ? `${text}$rest` : text, tokens.lines.at(start), (inner) =>
      readLoads(new Collector(inner, collector.found, context), depth + 1),
    );
  }
  // The variable's value is a good guess, not a fact.
  if (names.length > 0) for (const mention of collector.found.mentions.slice(before)) mention.atMost = 'lazy';
}

/** `$INC{'Foo.pm'} = 1`, and its like in a FatPacker script. */
function readFakedModules({ tokens, index, found }: Collector): void {
  const packed = tokens.source.includes('$fatpacked') ? index.spelt('$fatpacked') : [];
  for (const { index: at } of index.anyOf(['$INC'], packed)) {
    if (tokens.kindAt(at + 3) !== 'close' || !/^(?:=|\|\|=|\/\/=|\+\+)$/.test(tokens.textAt(at + 4)))
      continue;
    const module = moduleOfFile(constantOf(tokens.at(at + 2)) ?? '');
    if (module) found.faked.push(module);
  }
}

/** A load that runs after a guard for the same module is guarded too. */
export function shareGuards(mentionsOfOneModule: Mention[]): void {
  const guards = mentionsOfOneModule
    .filter(({ context, via }) => guardsModule(context.guard) && via !== 'VERSION')
    .slice(0, 20);
  for (const mention of mentionsOfOneModule) {
    for (const guard of guards) {
      if (guard !== mention && runsBefore(guard, mention))
        mention.context = withGuard(mention.context, guard.context.guard);
    }
  }
}
