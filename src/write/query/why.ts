/** All that is known about one module. */
import { append, reachable, unique, uniqueBy } from '../../model/collections';
import { placeText } from '../../model/place';
import { perlName } from '../../model/version';
import { listOf } from '../../model/wording';
import { dependenciesLoading } from '../../judge/needs/loads/loaded-by';
import { runsOf, type Link } from '../../judge/needs/loads/link';
import type { Analysis } from '../../judge/needs/needs';
import { plain } from '../report/phrases';
import { installedVersion } from '../../judge/coverage/facts';
import { minimumReason, highestMinimum } from '../../judge/coverage/need-fault';

export function explainNeed(module: string, analysis: Analysis): string {
  const { installed, manifests, sites, scopes, graph } = analysis;
  const inside = scopes.flatMap((scope) =>
    [...scope.files.keys()]
      .flatMap(graph.linksOf)
      .filter((link) => link.module === module && link.target)
      .map((link) => ({ link, scope, loadStrength: graph.loadStrengthOf(link) })),
  );
  const own = [...sites.filter((site) => site.module === module), ...inside];
  const found = installed.find(module);
  const ownFile = graph.own.fileOf(module, '');
  const spelling = installed.otherSpelling(module);
  const chain = chainTo(module, analysis);
  const sections: [string, string[]][] = [
    [
      'Needed by',
      uniqueBy(own, ({ link, scope }) => `${placeText(link)} ${scope.phase}`).map(
        ({ link, scope, loadStrength }) =>
          `${placeText(link)} (${scope.phase}, ${loadStrength.strength}, ${link.sightings.length > 0 ? 'traced' : 'scanned'})`,
      ),
    ],
    ['Loaded through', chain ? [chain] : []],
    [
      'Reached by',
      unique(
        own
          .flatMap(({ link }) => link.sightings.flatMap(runsOf))
          .filter(({ kind }) => kind === 'test')
          .map(({ name }) => name),
      ).sort(),
    ],
    [
      'Lowest version',
      analysis.needs().flatMap((need) => {
        const minimum = need.module === module ? highestMinimum(need) : undefined;
        const reason = minimum && (module === 'perl' ? minimum.symbol : minimumReason(module, minimum));
        return minimum
          ? [`${minimum.version} for ${need.phase}: ${reason} (${placeText(minimum.evidence)})`]
          : [];
      }),
    ],
    [
      'Installed',
      [
        ownFile
          ? `it is the distribution's own: ${ownFile}`
          : found
            ? `${installedVersion(module, analysis) ?? 'no version'} at ${found.path}`
            : module === 'perl'
              ? installed.perl.version
              : `no${spelling ? `; did you mean ${spelling}?` : ''}`,
      ],
    ],
    [
      'Shipped by',
      [
        (ownFile ? 'this distribution' : installed.shipper(module)) ??
          (installed.isInCore(module) ? 'perl' : 'not known'),
      ],
    ],
    ['In the core', [coreText(module, analysis)]],
    [
      'Declared in',
      manifests.flatMap(({ file, declarations, autoPrereqs }) =>
        declarations
          .filter((each) => each.module === module)
          .map(
            ({ place, phase, relationship, range, feature }) =>
              `${place ? placeText(place) : file}: ${phase} ${relationship} ${range ?? '(computed)'}${feature ? `, feature ${feature}` : ''}${autoPrereqs && !place ? ', by a plug-in' : ''}`,
          ),
      ),
    ],
  ];
  const empty: Record<string, string> = {
    'Needed by': 'no file of the distribution',
    'Declared in': 'nowhere',
    'Lowest version': 'any',
    'Reached by': analysis.recordings.length > 0 ? 'no test' : 'not known, as no test was run',
  };
  const lines = sections.flatMap(([title, values]) =>
    (values.length > 0 ? values : [empty[title] ?? 'nothing']).map(
      (value, position) => `  ${(position === 0 ? `${title}:` : '').padEnd(16)}${plain(value)}`,
    ),
  );
  return `${[plain(module), ...lines].join('\n')}\n`;
}

function coreText(module: string, { installed }: Analysis): string {
  const history = installed.core(module);
  const first = history?.copies.find(({ version }) => version !== null);
  if (!history || !first) return 'never';
  const since = `since perl ${perlName(first.perl)}${first === history.copies[0] ? ' or earlier' : ''}`;
  const later = [
    history.deprecatedIn && `deprecated in ${perlName(history.deprecatedIn)}`,
    history.removedIn && `removed in ${perlName(history.removedIn)}`,
  ];
  return listOf([since, ...later.filter((text) => text !== null)]);
}

/** The shortest way from a test or a script to the module, through dependencies where it must. */
function chainTo(module: string, { graph, scopes, recordings, roles }: Analysis): string | null {
  const incoming = new Map<string, Link[]>();
  for (const file of new Set(scopes.flatMap(({ files }) => [...files.keys()]))) {
    for (const link of graph.linksOf(file))
      for (const key of unique([link.target, link.module])) if (key) append(incoming, key, link);
  }
  /** Each step of the search remembers the way from it down to the module. */
  const ways = new Map([[module, [module]]]);
  const steps = reachable([module], (step) => {
    const links = (incoming.get(step) ?? []).toSorted(
      (a, b) => Math.sign(b.sightings.length) - Math.sign(a.sightings.length),
    );
    const above =
      links.length > 0
        ? links.map((link) => [link.file, placeText(link)])
        : (dependenciesLoading(recordings).get(step) ?? []).map((asker) => [asker, asker]);
    for (const [key = '', label = ''] of above)
      if (!ways.has(key)) ways.set(key, [label, ...(ways.get(step) ?? [])]);
    return above.map(([key = '']) => key);
  });
  const isGuess = (file: string) => Number(!!roles.roots.get(file)?.isGuess);
  const files = [...steps].filter((step) => roles.roots.has(step)).sort((a, b) => isGuess(a) - isGuess(b));
  const top = files.find((file) => roles.roots.get(file)?.kind !== 'module') ?? files.at(-1);
  return top ? (ways.get(top)?.join(' → ') ?? null) : null;
}
