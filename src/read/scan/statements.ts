/** Perl's own ways to load code and to state a version: `use`, `no`, `require`, `do` and `->VERSION`. */
import { isModuleName, moduleOfFile } from '../../model/module-name';
import { isVersion, perlDecimal } from '../../model/version';
import {
  after,
  argumentsOf,
  constantOf,
  isComma,
  itemsOf,
  listFrom,
  versionText,
  type Item,
} from '../syntax/expression';
import type { Token } from '../syntax/token';
import type { TokenTable } from '../syntax/token-table';
import type { Collector } from './collector';
import { readUseIdioms } from './idiom-loads';
import { readPragmaFeatures } from './perl/pragmas';

export function readUse(collector: Collector, keyword: Token): void {
  const { tokens } = collector;
  const name = tokens.at(keyword.index + 1);
  if (keyword.statement !== keyword.index || !name) return;
  if (name.kind === 'number') {
    if (keyword.text === 'use') statePerl(collector, keyword, name);
    return;
  }
  const module = bareModule(tokens, name);
  if (!module) return;

  const { to } = collector.contexts.statements.of(keyword);
  const stated = tokens.at(name.index + 1);
  const hasVersion = stated?.kind === 'number' && !isComma(tokens.at(stated.index + 1));
  const from = name.index + (hasVersion ? 2 : 1);
  const items = itemsOf(tokens, { from, to });
  collector.mention(keyword, module, {
    version: hasVersion ? versionText(stated, stated.text) : null,
    imports: from < to ? items.flatMap((item) => item.value ?? []) : null,
    hasComputedImports: items.some((item) => item.value === null),
    autoDetected: true,
  });
  if (module === 'lib')
    collector.found.libraries.push(...items.map((item) => item.value ?? item.token.quote?.body ?? ''));
  readUseIdioms(collector, keyword, module, items);
  readPragmaFeatures(collector, keyword, module, items);
}

export function readRequire(collector: Collector, keyword: Token): void {
  const { tokens } = collector;
  const next = tokens.at(keyword.index + 1);
  const operand = next?.text === '(' ? tokens.at(next.index + 1) : next;
  if (!operand) return;
  if (operand.kind === 'number') return statePerl(collector, keyword, operand);

  const follower = tokens.at(after(operand))?.text;
  if (operand.kind === 'word' && follower !== '(' && follower !== '->') {
    const module = bareModule(tokens, operand);
    if (module) collector.mention(keyword, module, { via: 'require', autoDetected: true });
    return;
  }
  const module = follower === '.' ? null : moduleOfFile(constantOf(operand) ?? '');
  if (module) collector.mention(keyword, module, { via: 'require' });
  else readFileLoad(collector, keyword);
}

/** `do` and `require` of a path. Of `"$dir/lib/x.pl"` or `catfile($dir, 'x.pl')`, the literal end is kept. */
export function readFileLoad(collector: Collector, keyword: Token): void {
  const { tokens } = collector;
  if (tokens.textAt(keyword.index + 1) === '{') return;
  const { from, to } = listFrom(tokens, keyword.index + 1, 20);
  const strings = tokens.slice(from, Math.min(to, from + 40)).filter((token) => token.kind === 'string');
  const body =
    strings.find((token) => /\.\w+$/.test(token.quote?.body ?? ''))?.quote?.body ?? strings[0]?.quote?.body;
  if (!body || body.length > 500) return;
  const path = body.replace(/^.*[$@][^/]*(?:\/|$)/s, '').replace(/^(?:\.{0,2}\/)+/, '');
  if (path === '') return;
  const isAlone = tokens.slice(from, to).every((token) => token === strings[0] || /^[()]$/.test(token.text));
  const context = collector.contexts.of(keyword);
  collector.found.fileMentions.push({
    path,
    line: keyword.line,
    context,
    isSearched: isAlone && path === body,
  });
}

/** `system $^X, '-T', 't/child.pl'`. The tracer cannot follow every child, and the test may not mind a failure. */
export function readChildScript(collector: Collector, perl: Token): void {
  const { to } = listFrom(collector.tokens, perl.index, 20);
  const path = collector.tokens
    .slice(perl.index, Math.min(to, perl.index + 40))
    .map(constantOf)
    .find((text) => text?.startsWith('t/') && text.endsWith('.pl'));
  if (path)
    collector.found.fileMentions.push({
      path,
      line: perl.line,
      context: { ...collector.contexts.of(perl), timing: 'call' },
    });
}

/** `Foo->VERSION(1.2)`, `Foo->import::into`, and `Foo->require` or `Foo->use` of UNIVERSAL::require. */
export function readClassMethod(collector: Collector, method: Token): void {
  const { tokens } = collector;
  const invocant = tokens.at(method.index - 2);
  const module = invocant?.kind === 'word' ? invocant.text : constantOf(invocant);
  if (!module || !isModuleName(module) || /^(?:__|shift$|caller$)/.test(module)) return;
  if (method.text !== 'VERSION') {
    const context =
      method.text === 'import::into' ? collector.contexts.of(method) : collector.contexts.within(method);
    return collector.mention(method, module, { context, acceptsInline: true });
  }
  const [version] = itemsOf(tokens, argumentsOf(tokens, method));
  if (version?.value)
    collector.mention(method, module, { version: statedVersion(version), autoDetected: true });
}

function statedVersion({ token, value }: Item): string {
  return versionText(token, value ?? '0');
}

function statePerl(collector: Collector, keyword: Token, number: Token): void {
  const version = versionText(number, number.text);
  if (isVersion(version))
    collector.perlFeature(keyword, perlDecimal(version), `${keyword.text} ${number.text}`);
}

/** Null for the start of an interpolated name, such as `Foo::$kind` in a string `eval`. */
function bareModule(tokens: TokenTable, name: Token): string | null {
  const next = tokens.at(name.index + 1);
  if (name.kind !== 'word' && name.kind !== 'key') return null;
  if (next?.start === name.end && (next.kind === 'variable' || next.kind === 'cast')) return null;
  const module = name.text.replaceAll("'", '::');
  return isModuleName(module) && !module.startsWith('__') ? module : null;
}
