/** What a file exports through Exporter, Sub::Exporter or Moose::Exporter. */
import { argumentsOf, constantOf, listFrom } from '../../src/read/syntax/expression';
import type { Token } from '../../src/read/syntax/token';
import { type Lists, literalsIn } from './lists';
import type { Exports } from './source-facts';

export function exportsIn(tokens: readonly Token[], lists: Lists): Exports {
  const byDefault = [...(lists.get('@EXPORT') ?? [])];
  const others = [...lists].flatMap(([name, list]) => (/^@EXPORT_OK$|^%?EXPORT_TAGS/.test(name) ? list : []));
  for (const token of tokens) {
    if (/^(?:Exporter::)?export_tags$/.test(token.text)) {
      const tags = literalsIn(tokens, argumentsOf(tokens, token));
      byDefault.push(...tags.flatMap((tag) => lists.get(`EXPORT_TAGS{${tag}}`) ?? []));
    }
    const list = tokens[token.index + 2];
    if (token.kind !== 'key' || list?.text !== '[') continue;
    const names = () => literalsIn(tokens, listFrom(tokens, list.index + 1), lists);
    if (/^(?:with_meta|with_caller|as_is)$/.test(token.text)) byDefault.push(...names());
    if (token.text === 'exports') others.push(...names());
  }
  const all = functions([...byDefault, ...others]);
  if (handsOutImport(tokens)) all.add('import');
  return { byDefault: functions(byDefault), all };
}

function functions(names: string[]): Set<string> {
  return new Set(names.map((name) => name.replace(/^&/, '')).filter((name) => /^[A-Za-z_]\w*$/.test(name)));
}

/** Exporter has no export list: it compares its argument with "import", and installs that in the caller. */
function handsOutImport(tokens: readonly Token[]): boolean {
  return (
    tokens.some(({ text, index }) => text === 'eq' && constantOf(tokens[index + 1]) === 'import') &&
    tokens.some(({ quote }) => quote?.body.endsWith('::import'))
  );
}
