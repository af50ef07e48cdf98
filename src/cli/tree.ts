import { buildTree } from '../write/query/tree';
import { TREE_FORMATS } from '../write/query/tree-formats';
import { parseChoice } from '../settings/options';
import type { Invocation } from './command';
import { answer } from './subject';

export function tree(invocation: Invocation): Promise<number> {
  const { flags, positionals } = invocation;
  const draw =
    TREE_FORMATS[parseChoice(flags.format ?? 'text', ['text', 'dot', 'mermaid'] as const, '--format')];
  return answer(positionals[0] ?? '.', invocation, (analysis) =>
    draw(buildTree(analysis, { all: !!flags.all, noCore: !!flags['no-core'] })),
  );
}
