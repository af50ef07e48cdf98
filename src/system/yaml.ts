/** Imported on demand: most audits read no YAML, and need not wait for the library. */
import {
  isAlias,
  isMap,
  isScalar,
  LineCounter,
  parseDocument,
  stringify,
  visit,
  type Document,
  type Node,
} from 'yaml';

export { isMap };

export interface ParsedYaml {
  document: Document;
  lineOf(node: unknown): number;
  fault: { cause: string; line: number } | null;
}

const aliased = new WeakMap<object, Node | undefined>();

/** Every value stays a string: `1.10` stays `1.10`, and `off` stays `off`. */
export function parseYaml(text: string, { uniqueKeys }: { uniqueKeys: boolean }): ParsedYaml {
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'failsafe',
    lineCounter,
    uniqueKeys,
  });
  const anchors = new Map<string, Node>();
  visit(document, {
    Node(_, node) {
      if (isAlias(node)) aliased.set(node, anchors.get(node.source));
      else if (node.anchor) anchors.set(node.anchor, node);
    },
  });
  const [error] = document.errors;
  return {
    document,
    lineOf: (node) => lineCounter.linePos(spanOf(node).start).line,
    fault: error
      ? { cause: error.message.replace(/(?: at line \d+|\n).*/s, ''), line: error.linePos?.[0].line ?? 1 }
      : null,
  };
}

export function textOf(node: unknown): string | null {
  return isScalar(node) ? String(node.value) : null;
}

export function spanOf(node: unknown): { start: number; end: number } {
  const [start = 0, end = 0] = (node as Node | null)?.range ?? [];
  return { start, end };
}

/** Empty for anything but a map. */
export function pairsOf(node: unknown): { name: string; key: unknown; value: unknown }[] {
  return isMap(node)
    ? node.items.flatMap(({ key, value }) =>
        isScalar(key)
          ? { name: String(key.value), key, value: isAlias(value) ? aliased.get(value) : value }
          : [],
      )
    : [];
}

export function childOf(node: unknown, ...path: string[]): unknown {
  return path.reduce((at, name) => pairsOf(at).find((pair) => pair.name === name)?.value, node);
}

/** Strings are quoted, so that no reader takes `1.10` for a number. */
export function formatYaml(data: object): string {
  return stringify(data, { defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN' });
}
