/** Walks a token list and hands each construct that loads code to its reader. */
import { moduleOfFile } from '../model/module-name';
import { guardsModule, runsBefore, withGuard, type Mention } from '../model/source';
import { constantOf } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { tokenize } from '../syntax/tokenize';
import { readPackage } from './class-syntax';
import { Collector } from './collector';
import { readClassMethod, readFileLoad, readRequire, readUse } from './statements';

const DEEPEST_EVAL = 3;

export function readLoads(collector: Collector, depth = 0): void {
  for (const token of collector.tokens) {
    if (token.kind === 'method') {
      if (token.text === 'VERSION' || token.text === 'require' || token.text === 'use')
        readClassMethod(collector, token);
    } else if (token.kind === 'variable') {
      if (token.text === '$INC') readFakedModule(collector, token);
    } else if (token.kind === 'word') {
      switch (token.text) {
        case 'use':
        case 'no':
          readUse(collector, token);
          break;
        case 'require':
        case 'CORE::require':
          readRequire(collector, token);
          break;
        case 'do':
          readFileLoad(collector, token);
          break;
        case 'package':
        case 'class':
        case 'role':
          readPackage(collector, token);
          break;
        case 'eval':
          if (depth < DEEPEST_EVAL) readStringEval(collector, token, depth);
      }
    }
  }
}

/** The string is tokenized like any source. It is never evaluated. */
function readStringEval(collector: Collector, keyword: Token, depth: number): void {
  const { tokens } = collector;
  const next = tokens[keyword.index + 1];
  const literal = next?.text === '(' ? tokens[next.index + 1] : next;
  if (literal?.kind !== 'string' || !literal.quote) return;
  const { body, interpolates, line } = literal.quote;
  const code = interpolates
    ? body.replace(/\\(.)/g, (_, escaped: string) => (/[nt]/.test(escaped) ? ' ' : escaped))
    : body;
  const goesOn = tokens[literal.index + 1]?.text === '.';
  const inner = tokenize(goesOn ? `${code}$rest` : code, line).tokens;
  readLoads(new Collector(inner, collector.found, collector.contexts.within(keyword)), depth + 1);
}

function readFakedModule({ tokens, found }: Collector, variable: Token): void {
  const module = moduleOfFile(constantOf(tokens[variable.index + 2]) ?? '');
  if (module && /^(?:=|\|\|=|\/\/=|\+\+)$/.test(tokens[variable.index + 4]?.text ?? ''))
    found.faked.push(module);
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
