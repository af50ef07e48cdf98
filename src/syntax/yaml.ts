/** Imported on demand: most audits read no YAML, and need not wait for the library. */
import { LineCounter, parseDocument, stringify, type Document, type Node } from 'yaml';

export { isMap, isScalar } from 'yaml';

export interface ParsedYaml {
  document: Document;
  lineOf(node: unknown): number;
  fault: { cause: string; line: number } | null;
}

/** Every value stays a string: `1.10` stays `1.10`, and `off` stays `off`. */
export function parseYaml(text: string, { uniqueKeys }: { uniqueKeys: boolean }): ParsedYaml {
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'failsafe',
    lineCounter,
    uniqueKeys,
  });
  const [error] = document.errors;
  return {
    document,
    lineOf: (node) => lineCounter.linePos((node as Node | null)?.range?.[0] ?? 0).line,
    fault: error
      ? { cause: error.message.replace(/(?: at line \d+|\n).*/s, ''), line: error.linePos?.[0].line ?? 1 }
      : null,
  };
}

/** Strings are quoted, so that no reader takes `1.10` for a number. */
export function formatYaml(data: object): string {
  return stringify(data, { defaultStringType: 'QUOTE_SINGLE', defaultKeyType: 'PLAIN' });
}
