/** JSON or YAML as text and lines. `JSON.parse` would make 1.1 of `1.10`, and knows no line. */
export interface DataNode {
  /** The line of its key. */
  line: number;
  text: string | null;
  /** Null for anything but a map. */
  children: [name: string, node: DataNode][] | null;
}

/** Null where the text is no valid JSON. */
export function readJson(source: string): DataNode | null {
  try {
    JSON.parse(source);
  } catch {
    return null;
  }
  const top: DataNode = { line: 1, text: null, children: null };
  const open: DataNode[] = [];
  let [node, line] = [top, 1];
  for (const [token, quoted, colon] of source.matchAll(
    /("(?:[^"\\]|\\.)*")(\s*:)?|[^\s,"{}[\]]+|[{}[\],\n]/g,
  )) {
    const text: string = quoted ? JSON.parse(quoted) : token;
    if (token === '\n') line++;
    else if (token === '}' || token === ']') open.pop();
    else if (colon) open.at(-1)?.children?.push([text, (node = { line, text: null, children: null })]);
    else if (token === '{' || token === '[' || token === ',') {
      if (token !== ',') open.push(Object.assign(node, { children: token === '{' ? [] : null }));
      node = { line, text: null, children: null };
    } else node.text = text;
  }
  return top;
}

export async function readYaml(text: string): Promise<DataNode | { cause: string; line: number }> {
  const { isMap, pairsOf, parseYaml, textOf } = await import('../../system/yaml');
  // CPAN's own reader takes a tab for one blank.
  const source = text.replaceAll('\t', ' ').replace(/ !!?perl\/\S+/g, '');
  const strict = parseYaml(source, { uniqueKeys: false });
  const { document, lineOf, fault } = strict.fault
    ? parseYaml(withValuesQuoted(source), { uniqueKeys: false })
    : strict;
  // An alias may lead back to its own anchor, so children are read when they are asked for.
  const nodeOf = (node: unknown, line: number): DataNode => ({
    line,
    text: textOf(node),
    get children(): DataNode['children'] {
      return isMap(node)
        ? pairsOf(node).map(({ name, key, value }) => [name, nodeOf(value, lineOf(key))])
        : null;
    },
  });
  return (fault && strict.fault) ?? nodeOf(document.contents, 1);
}

/** To CPAN::Meta::YAML a value is the rest of its line, whatever signs it starts with or holds. */
function withValuesQuoted(source: string): string {
  return source
    .replace(/^%YAML.*/, '')
    .replace(/^( *(?:- +)?[^\s'"#-].{0,200}?: +| *- +)(\S.*)/gm, (line, start: string, rest: string) => {
      const value = rest.trimEnd();
      if (/^(?:'(?:[^']|'')*'|[|>][+-]?|\{\}|\[\]|~|#.*|[\w:-]+:)$/.test(value)) return line;
      const text = /^"(.*)"$/.exec(value)?.[1] ?? value.replace(/ +#.*/, '');
      return `${start}${JSON.stringify(text)}`;
    });
}
