/** Carton's `cpanfile.snapshot`, in which the indent tells a release, a section and an entry apart. */
import { compareText, uniqueBy } from '../../../model/collections';
import type { Pin } from '../../../model/installed';
import { withoutVersion } from './installers';
import type { Shipment } from './shipment';

interface Pinned {
  name: string;
  version: string;
  path: string;
  provides: [module: string, version: string][];
  requires: [module: string, range: string][];
}

function releasesIn(text: string): Pinned[] {
  const releases: Pinned[] = [];
  let section = '';
  for (const line of text.split('\n')) {
    const [, indent = '', word = '', version = 'undef'] = /^( *)(\S+)(?: +(.*\S))?/.exec(line) ?? [];
    if (indent.length === 2)
      releases.push({
        name: withoutVersion(word),
        version: word.slice(withoutVersion(word).length + 1),
        path: '',
        provides: [],
        requires: [],
      });
    else if (indent.length === 4 && word === 'pathname:')
      Object.assign(releases.at(-1) ?? {}, { path: version });
    else if (indent.length === 4) section = word;
    else if (indent.length === 6 && section === 'provides:') releases.at(-1)?.provides.push([word, version]);
    else if (indent.length === 6 && section === 'requirements:')
      releases.at(-1)?.requires.push([word, version]);
  }
  return releases;
}

export function readSnapshot(text: string): Shipment[] {
  const names = (pairs: [string, string][]) => pairs.map(([module]) => module);
  return releasesIn(text).map(({ name, version, path, provides, requires }) => ({
    name,
    release: { version, path },
    modules: names(provides),
    requires: names(requires),
  }));
}

/** Carton takes the first release that provides a module. */
export function readPins(text: string): Map<string, Pin> {
  const pins = releasesIn(text).flatMap(({ provides, requires }) =>
    provides.map(([module, version]) => [module, { version, requires }] as const),
  );
  return new Map(pins.reverse());
}

/** As `02packages.details.txt`, which is how Carton itself hands its pins to an installer. */
export function indexOfPins(text: string): string {
  const rows = releasesIn(text).flatMap(({ provides, path }) => provides.map((pair) => [...pair, path]));
  const lines = uniqueBy(rows, ([module]) => module ?? '').map((row) => `${row.join(' ')}\n`);
  lines.sort((a, b) => compareText(a.toLowerCase(), b.toLowerCase()));
  return `File: 02packages.details.txt\nLine-Count: ${lines.length}\n\n${lines.join('')}`;
}
