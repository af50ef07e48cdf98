/** `package`, and the `class` and `role` keywords of perl, Object::Pad and MooseX::Declare. */
import { isModuleName } from '../../model/module-name';
import { isVersion } from '../../model/version';
import type { Token } from '../syntax/token';
import type { Collector } from './collector';
import { AT_COMPILE } from './context/contexts';

const RELATIONS = new Set(['isa', 'does', 'extends', 'with', 'implements']);

export function readPackage(collector: Collector, keyword: Token): void {
  const name = collector.tokens.at(keyword.index + 1);
  if (keyword.statement !== keyword.index || name?.kind !== 'word') return;
  const { parts } = collector.contexts.statements.of(keyword);
  const third = parts[2];
  const isDeclaration =
    !third ||
    third.text === '{' ||
    third.kind === 'number' ||
    third.kind === 'attribute' ||
    RELATIONS.has(third.text);
  if (!isDeclaration) return;
  collector.found.packages.push(name.text.replaceAll("'", '::'));
  if (keyword.text === 'package') return;

  const inherit = (token: Token, module: string, version: string | undefined) => {
    if (!isModuleName(module)) return;
    collector.mention(token, module, {
      via: keyword.text,
      context: collector.outer ?? AT_COMPILE,
      version: version && isVersion(version) ? version : null,
      acceptsInline: true,
    });
  };
  let isRelated = false;
  for (const part of parts.slice(2)) {
    const [, module, version] = /^:?\s*(?:isa|does)\(\s*([\w:]+)\s*([^\s)]+)?/.exec(part.text) ?? [];
    if (part.kind === 'attribute' && module) inherit(part, module, version);
    else if (part.kind !== 'word') continue;
    else if (RELATIONS.has(part.text) || part.text === 'is') isRelated = part.text !== 'is';
    else if (isRelated) inherit(part, part.text, collector.tokens.at(part.index + 1)?.text);
  }
}
