import { groupBy } from '../../model/collections';
import { plain } from '../report/phrases';
import type { LoadTree, TreeNode } from './tree';

export const TREE_FORMATS = { text: asText, dot: asDot, mermaid: asMermaid };

const FILLS: Record<TreeNode['kind'], string> = {
  own: '#ddf4ff',
  installed: '#fff8c5',
  core: '#f6f8fa',
  missing: '#ffebe9',
};

const BUSY = 8;

function titleOf({ label, version, kind }: TreeNode): string {
  return plain([label, kind === 'missing' ? '(missing)' : version].filter(Boolean).join(' '));
}

function asText({ starts, nodes }: LoadTree): string {
  const lines: string[] = [];
  const expanded = new Set<string>();
  // A stack, not recursion: a chain of files can be thousands long.
  const pending = starts.toReversed().map((id) => ({ id, lead: '', indent: '', remark: '' }));
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { id, lead, indent, remark } = item;
    const node = nodes.get(id);
    if (!node) continue;
    const isRepeat = expanded.has(id) && node.edges.length > 0;
    lines.push(`${lead}${titleOf(node)}${remark}${isRepeat ? ' (see above)' : ''}`);
    expanded.add(id);
    const children = (isRepeat ? [] : node.edges).map(({ to, line, strength }, position) => {
      const isLast = position === node.edges.length - 1;
      const remarks = [line && `line ${line}`, strength !== 'certain' && strength].filter(Boolean).join(', ');
      return {
        id: to,
        lead: indent + (isLast ? '└─ ' : '├─ '),
        indent: indent + (isLast ? '   ' : '│  '),
        remark: remarks && `  [${remarks}]`,
      };
    });
    pending.push(...children.reverse());
  }
  return lines.map((line) => `${line}\n`).join('');
}

function asDot({ nodes }: LoadTree): string {
  const quoted = (text: string) => `"${plain(text).replace(/["\\]/g, '\\$&')}"`;
  const all = [...nodes.values()];
  const incoming = groupBy(
    all.flatMap(({ edges }) => edges),
    ({ to }) => to,
  );
  // The edges to what nearly every file loads would drown the rest.
  const styleOf = ({ to, line, strength }: TreeNode['edges'][number]) =>
    ((incoming.get(to)?.length ?? 0) > BUSY
      ? `tooltip="line ${line ?? '?'}", color="#c4ccd4a0"`
      : `label="${line ?? ''}"`) + (strength === 'certain' ? '' : ', style=dashed');
  return [
    'digraph loads {',
    '  graph [rankdir=LR, nodesep=0.12, ranksep=0.9, fontname="Helvetica"];',
    '  node [shape=box, style="filled,rounded", color="#8c959f", fontname="Helvetica", fontsize=11, height=0.28];',
    '  edge [color="#57606a99", arrowsize=0.6, fontname="Helvetica", fontsize=8, fontcolor="#57606a"];',
    ...all.map(
      (node) => `  ${quoted(node.id)} [label=${quoted(titleOf(node))}, fillcolor="${FILLS[node.kind]}"];`,
    ),
    ...all.flatMap(({ id, edges }) =>
      edges.map((edge) => `  ${quoted(id)} -> ${quoted(edge.to)} [${styleOf(edge)}];`),
    ),
    '}\n',
  ].join('\n');
}

function asMermaid({ nodes }: LoadTree): string {
  const all = [...nodes.values()];
  const ids = new Map(all.map(({ id }, position) => [id, `n${position}`]));
  const escaped = (text: string) =>
    text.replace(/[^\p{L}\d_:./ ()-]/gu, (character) => `#${character.codePointAt(0)};`);
  return [
    'flowchart LR',
    ...all.map((node) => `  ${ids.get(node.id)}["${escaped(titleOf(node))}"]:::${node.kind}`),
    ...all.flatMap(({ id, edges }) =>
      edges.map(
        ({ to, line, strength }) =>
          `  ${ids.get(id)} ${strength === 'certain' ? '-->' : '-.->'}${line ? `|${line}|` : ''} ${ids.get(to)}`,
      ),
    ),
    ...Object.entries(FILLS).map(
      ([kind, fill]) => `  classDef ${kind} fill:${fill},stroke:#8c959f,color:#1f2328`,
    ),
    '',
  ].join('\n');
}
