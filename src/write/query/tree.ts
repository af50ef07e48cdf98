/** Who loads whom. */
import { append, reachable, uniqueBy } from '../../model/collections';
import { moduleOfFile } from '../../model/module-name';
import type { Strength } from '../../model/source';
import type { Analysis } from '../../judge/needs/needs';
import { installedVersion } from '../../judge/coverage/facts';

export interface TreeNode {
  id: string;
  label: string;
  kind: 'own' | 'core' | 'installed' | 'missing';
  version: string | null;
  edges: { to: string; line: number | null; strength: Strength }[];
}

export interface LoadTree {
  starts: string[];
  nodes: Map<string, TreeNode>;
}

export interface TreeOptions {
  /** Go on into what dependencies load, and show pragmas. */
  all: boolean;
  noCore: boolean;
}

export function buildTree(analysis: Analysis, { all, noCore }: TreeOptions): LoadTree {
  const { graph, installed, roles, recordings, scopes } = analysis;
  const isShown = (module: string) =>
    !installed.isInCore(module) || (!noCore && (all || /^[A-Z]/.test(module)));
  const beyond = new Map<string, TreeNode['edges']>();
  for (const { asker, by, byLine, module, result } of all ? recordings.flatMap(({ loads }) => loads) : []) {
    if (asker === 'dependency' && by && module && result === 'loaded' && isShown(module))
      append(beyond, by, { to: module, line: byLine, strength: 'certain' });
  }

  const nodeOf = (id: string): TreeNode => {
    if (!analysis.tree.has(id)) {
      const kind = installed.isInCore(id) ? 'core' : installed.find(id) ? 'installed' : 'missing';
      return {
        id,
        label: id,
        kind,
        version: installedVersion(id, analysis),
        edges: (beyond.get(id) ?? []).toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
      };
    }
    const edges = graph.linksOf(id).flatMap((link) => {
      const to = link.target ?? (link.isForeign && link.module && isShown(link.module) ? link.module : null);
      return to && to !== id && link.mention?.via !== 'VERSION'
        ? [{ to, line: link.line, strength: graph.loadStrengthOf(link).strength }]
        : [];
    });
    const module = id.startsWith('lib/') ? moduleOfFile(id.slice('lib/'.length)) : null;
    const version =
      (module && recordings.map(({ modules }) => modules[module]?.version).find(Boolean)) ?? null;
    return { id, label: id, kind: 'own', version, edges: edges.sort((a, b) => a.line - b.line) };
  };
  const nodes = new Map<string, TreeNode>();
  const successors = (id: string) => {
    const node = nodes.get(id) ?? nodeOf(id);
    nodes.set(id, { ...node, edges: uniqueBy(node.edges, ({ to }) => to) });
    return node.edges.map(({ to }) => to);
  };

  // Scripts and the main module first, then what nothing loads, then whatever only a cycle leads to.
  const files = [...(scopes.find(({ phase }) => phase === 'runtime')?.files.keys() ?? [])];
  const isLoaded = new Set(files.flatMap(successors));
  const rank = (file: string) =>
    roles.roots.get(file)?.kind === 'script' ? 0 : file === roles.mainModule ? 1 : isLoaded.has(file) ? 3 : 2;
  const seen = new Set<string>();
  const starts = files
    .toSorted((a, b) => rank(a) - rank(b))
    .filter((file) => {
      if (seen.has(file)) return false;
      for (const id of reachable([file], (each) => successors(each).filter((to) => !seen.has(to))))
        seen.add(id);
      return true;
    });
  return { starts, nodes };
}
