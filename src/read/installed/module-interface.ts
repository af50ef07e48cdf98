/** Reads what an installed module exports and defines, and whether loading it does more than that. */
import type { ModuleInterface } from '../../model/installed';
import type { Mention } from '../../model/source';
import { scanTokens } from '../scan/scan-source';
import { after, itemsOf, listFrom, nestedItems, type Item } from '../syntax/expression';
import type { Token } from '../syntax/token';
import { withTokens } from '../syntax/tokenize';

const EXPORTERS = /^(?:Exporter|DynaLoader|XSLoader|AutoLoader|SelfLoader)$/;
const CHANGES_THE_WORLD = /^(?:[$%]SIG|[$%@]INC|END|INIT|CHECK|\*(?:CORE|UNIVERSAL|main)?::.*)$/;

export function readInterface(module: string, source: string): ModuleInterface {
  const { tokens, scan } = withTokens(source, 1, (table) => ({
    tokens: table.all,
    scan: scanTokens(module, table),
  }));
  const parents = scan.mentions.filter(({ via }) => /^(?:parent|base|extends|with|Mojo::Base)$/.test(via));
  const inherits =
    parents.some((parent) => !EXPORTERS.test(parent.module)) ||
    assignedTo(tokens, /^@(?:.*::)?ISA$/)?.some((item) => !EXPORTERS.test(item.value ?? '')) !== false;
  const borrowsImport = scan.mentions.some(
    ({ module: used }) => /Export|Import|^Filter::|^Devel::Declare/.test(used) && used !== 'Exporter',
  );
  const hasOwnImport =
    scan.usage.defined.has('import') || scan.usage.defined.has('export_fail') || borrowsImport;
  const usesExporter = tokens.some((token) => /^@(?:.*::)?EXPORT(?:_OK)?$/.test(token.text));
  const isForeign = (name: string) => name.includes('::') && !name.startsWith(`${module}::`);
  // A parent class may have an `import`.
  const exports = hasOwnImport || (inherits && !usesExporter) ? null : exportsOf(tokens);
  const isCompiled = /\b(?:XSLoader|DynaLoader|bootstrap|Inline|FFI)\b/.test(source);
  const onRequest = literalNames(assignedTo(tokens, /^@(?:.*::)?EXPORT_OK$/));
  const listsAreWhole =
    !isCompiled && !inherits && usesExporter && !/export_ok_tags|[$*](?:\w+::)*EXPORT(?:_OK)?\b/.test(source);
  const makesSubs =
    isCompiled ||
    inherits ||
    scan.usage.evaluates ||
    scan.fileMentions.length > 0 ||
    /\bAUTOLOAD\b|\b(?:Auto|Self)Loader\b|->(?:mk_|add_|attr\b)/.test(source) ||
    tokens.some(({ kind, text }) => kind === 'cast' && text === '*');
  const importsUnseen = ({ module: used, imports }: Mention) =>
    used !== 'Exporter' && !(used === 'Mojo::Base' && imports?.includes('-strict')) && !/^[a-z]/.test(used);
  return {
    exports,
    // A list may be set in ways that are not read here, so a name in any string counts.
    importable:
      exports && onRequest && listsAreWhole
        ? new Set(
            tokens.flatMap(
              ({ quote, kind, text }) => (quote?.body ?? (kind === 'key' ? text : '')).match(/\w+/g) ?? [],
            ),
          )
        : null,
    listed: new Set([...(exports?.byDefault ?? []), ...(onRequest ?? [])]),
    makesSubs,
    uses: scan.mentions.filter(importsUnseen).map((each) => each.module),
    hasEffects:
      scan.packages.some((name) => name !== module && isForeign(`${name}::`)) ||
      [...scan.usage.defined].some(isForeign) ||
      scan.faked.length > 0 ||
      // With nothing to call, an effect is all that it can be for.
      (scan.usage.defined.size === 0 && !usesExporter) ||
      tokens.some(
        ({ kind, text }, index) =>
          kind === 'variable' &&
          tokens[index + 1]?.text === '=' &&
          tokens[index - 1]?.text !== 'local' &&
          isForeign(text.slice(1)),
      ) ||
      tokens.some((token) => token.parent < 0 && CHANGES_THE_WORLD.test(token.text)) ||
      tokens.some((token) => token.kind === 'cast' && token.text === '*') ||
      tokens.some((token, index) => isTopLevelCall(token, tokens[index + 1], module)),
  };
}

/** `Registry->add(…)` at the top of a file registers the module somewhere. */
function isTopLevelCall(token: Token, next: Token | undefined, module: string): boolean {
  if (token.parent >= 0 || token.statement !== token.index || token.kind !== 'word') return false;
  return (
    /^[A-Z]/.test(token.text) &&
    !/^(?:XSLoader|Exporter|DynaLoader)::/.test(token.text) &&
    !token.text.startsWith(module) &&
    (next?.text === '->' || next?.text === '(')
  );
}

function exportsOf(tokens: readonly Token[]): ModuleInterface['exports'] {
  const byDefault = literalNames(assignedTo(tokens, /^@(?:.*::)?EXPORT$/));
  if (!byDefault || tokens.some((token) => /(?:^|::)export_tags$/.test(token.text))) return null;
  const tags = new Map<string, string[]>();
  const pairs = assignedTo(tokens, /^%(?:.*::)?EXPORT_TAGS$/) ?? [];
  for (let i = 0; i + 1 < pairs.length; i += 2) {
    const names = literalNames(nestedItems(tokens, pairs[i + 1]));
    if (names) tags.set(pairs[i]?.value ?? '', names);
  }
  return { byDefault, tags };
}

function literalNames(items: Item[] | null): string[] | null {
  return items?.every((item) => item.value !== null) ? items.flatMap((item) => item.value ?? []) : null;
}

/** The list that a variable is set to: empty if it never is, null if it is built up in steps. */
function assignedTo(tokens: readonly Token[], name: RegExp): Item[] | null {
  const uses = tokens.filter((token) => token.kind === 'variable' && name.test(token.text));
  const isChanged = (token: Token) =>
    /^(?:push|unshift)$/.test(tokens[token.statement]?.text ?? '') && token.index - token.statement <= 2;
  const isPushed = (token: Token) =>
    isChanged(token) || /^(?:push|unshift)$/.test(tokens[token.parent - 1]?.text ?? '');
  const assignments = uses.filter(
    (token) =>
      tokens[after(token)]?.text === '=' ||
      (tokens[after(token)]?.text === ')' && tokens[after(token) + 1]?.text === '='),
  );
  const [only] = assignments;
  if (assignments.length > 1 || uses.some(isPushed)) return null;
  if (!only) return [];
  return itemsOf(tokens, listFrom(tokens, only.index + (tokens[only.index + 1]?.text === '=' ? 2 : 3)));
}
