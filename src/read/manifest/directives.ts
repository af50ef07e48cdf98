/** Reads the statements of a cpanfile and of Module::Install: `requires 'X', '1.2';` and their kin. */
import { declaration, sourceFrom, type Declaration, type Relationship } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import { isPhase, type Phase } from '../../model/phase';
import { Contexts } from '../scan/context/contexts';
import { after, argumentsOf, inside, itemsOf, nestedItems, wordsOf, type Item } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { TokenIndex } from '../syntax/token-index';
import type { Tokenized } from '../syntax/tokenize';
import { conditionOf, rangeOf, type Entry } from './literal';

export type Dialect = 'cpanfile' | 'module-install';

export interface Directive extends Entry {
  keyword: Token;
}

export interface Directives {
  entries: Directive[];
  /** The `on` blocks that stand at the top of the file. */
  blocks: { phase: Phase; open: Token }[];
  isComputed: boolean;
  /** The line of a statement that runs into the next for want of a semicolon. */
  runOn: number | null;
}

const KEYWORDS = new Map<string, [Phase | null, Relationship]>([
  ['requires', [null, 'requires']],
  ['recommends', [null, 'recommends']],
  ['suggests', [null, 'suggests']],
  ['conflicts', [null, 'conflicts']],
  ['configure_requires', ['configure', 'requires']],
  ['build_requires', ['build', 'requires']],
  ['test_requires', ['test', 'requires']],
  ['author_requires', ['develop', 'requires']],
  ['install_requires', ['build', 'requires']],
]);

export const KEYWORD_OF: Record<Phase, string> = {
  runtime: 'requires',
  configure: 'configure_requires',
  build: 'build_requires',
  test: 'test_requires',
  develop: 'author_requires',
};

/** Walks forward from the keyword, so that a statement full of keywords is read in linear time. */
function nextKeyword(tokens: readonly Token[], keyword: Token, end: number): Token | null {
  for (let token = tokens[keyword.index + 1]; token && token.index < end; token = tokens[after(token)]) {
    if (token.kind === 'close' || token.kind === 'semicolon') break;
    const isKeyword = token.kind === 'word' && (KEYWORDS.has(token.text) || token.text === 'on');
    if (isKeyword && token.index > keyword.index + 1) return token;
  }
  return null;
}

export function readDirectives(file: string, { tokens, table }: Tokenized, dialect: Dialect): Directives {
  const result: Directives = { entries: [], blocks: [], isComputed: false, runOn: null };
  const contexts = new Contexts(new TokenIndex(table));
  const scopes = new Map<number, Partial<Declaration>>();
  const scopeOf = (token: Token): Partial<Declaration> => {
    const open = tokens[token.parent];
    return open ? { ...scopeOf(open), ...scopes.get(open.index) } : {};
  };

  let mirror: string | null = null;
  for (const keyword of tokens) {
    // A keyword that is named and not called is called through a reference, with arguments that cannot be followed.
    if (keyword.kind !== 'word') {
      const names =
        keyword.kind === 'words' ? wordsOf(keyword) : [keyword.quote?.body ?? keyword.text.replace(/^&/, '')];
      result.isComputed ||= keyword.kind !== 'key' && names.some((name) => KEYWORDS.has(name));
      result.isComputed ||= keyword.kind === 'cast' && keyword.text === '&';
      continue;
    }
    const known = KEYWORDS.get(keyword.text);
    if (
      /^(?:\w*requires_from|do|eval)$/.test(keyword.text) &&
      (dialect === 'cpanfile' || keyword.text.endsWith('_from'))
    ) {
      result.isComputed ||= tokens[keyword.index + 1]?.text !== '{';
    }
    if (!known && !/^(?:on|features?|perl_version|mirror)$/.test(keyword.text)) continue;
    const span = argumentsOf(tokens, keyword);
    const items = itemsOf(tokens, span);
    const statement = contexts.statements.of(keyword);
    const follower = nextKeyword(tokens, keyword, statement.to);
    if (follower && /^(?:string|number|close)$/.test(tokens[follower.index - 1]?.kind ?? ''))
      result.runOn ??= keyword.line;

    const add = (
      name: Item,
      version: Item | undefined,
      fields: Partial<Declaration>,
      module = name.value,
    ) => {
      if (!module || !isModuleName(module)) return void (result.isComputed = true);
      const isToken = version && version.token.kind !== 'words' && after(version.token) === version.span.to;
      const range = !version ? '0' : isToken ? rangeOf(version.token) : version.value;
      const place = { file, line: name.token.line };
      const isAlone = keyword.index === statement.from && !statement.modifier && items.length <= 2;
      result.entries.push({
        declaration: declaration({
          module,
          range,
          phase: 'runtime',
          place,
          condition: conditionOf(contexts.of(keyword)),
          ...scopeOf(keyword),
          ...fields,
        }),
        keyword,
        name: name.token,
        version: isToken && range !== null ? version.token : null,
        own: isAlone ? statement : null,
      });
    };
    const addPairs = (pairs: Item[], fields: Partial<Declaration>) => {
      for (let i = 0; i < pairs.length; i++) {
        const [name, next] = [pairs[i], pairs[i + 1]];
        const hasVersion = next !== undefined && !/^[A-Za-z](?!\d+(?:\.|$))/.test(next.value ?? '');
        if (name && !name.value?.startsWith('-')) add(name, hasVersion ? next : undefined, fields);
        if (hasVersion) i++;
      }
    };

    const [first, ...rest] = items;
    if (!first) continue;
    if (known) {
      const fields = { relationship: known[1], ...(known[0] ? { phase: known[0] } : {}) };
      const options = rest.slice(rest.length % 2);
      const source = sourceFrom(
        (name) =>
          options.find((_, at) => options[at - 1]?.value === name)?.value ??
          (name === 'mirror' ? mirror : null),
      );
      if (dialect === 'cpanfile')
        add(first, rest.length % 2 === 1 ? rest[0] : undefined, { ...fields, source });
      else addPairs(items, fields);
    } else if (keyword.text === 'mirror') mirror = first.value;
    else if (keyword.text === 'perl_version') add(first, first, {}, 'perl');
    else if (dialect === 'cpanfile') {
      const open = tokens[span.to - 1]?.text === '}' ? tokens[tokens[span.to - 1]?.partner ?? -1] : undefined;
      const name = first.value ?? '';
      if (!open) continue;
      scopes.set(
        open.index,
        keyword.text !== 'on' ? { feature: name } : { phase: isPhase(name) ? name : 'develop' },
      );
      if (keyword.text === 'on' && isPhase(name) && keyword.parent < 0 && !statement.modifier)
        result.blocks.push({ phase: name, open });
    } else if (keyword.text === 'feature') {
      addPairs(
        rest.flatMap((item) => nestedItems(tokens, item) ?? [item]),
        { feature: first.value ?? '' },
      );
    } else if (keyword.text === 'features') {
      items.forEach((item, position) => {
        if (item.token.text === '[')
          addPairs(itemsOf(tokens, inside(item.token)), { feature: items[position - 1]?.value ?? '' });
      });
    }
  }
  return result;
}
