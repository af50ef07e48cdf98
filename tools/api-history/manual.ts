/** What the newest release's POD says of each name. */
import type { FoundRelease } from './releases';
import type { Source } from './snapshot';

export interface Manual {
  /** The words of its headings and items. */
  headings: Set<string>;
  /** Those, and every name that it shows being called. */
  documented: Set<string>;
  /** Names whose section says "Since version …". */
  since: Map<string, string>;
}

/** Each module's manual, from its own file and the `.pod` of the same name. */
export function manualsOf({ repository, commit, snapshot }: FoundRelease): (file: Source) => Manual {
  const blobs = new Map(repository.files(commit).map(({ path, blob }) => [path, blob]));
  const blobsOf = ({ path, blob }: Source) => [blob, blobs.get(path.replace(/\.pm$/, '.pod')) ?? blob];
  const texts = repository.read([...snapshot.modules.values()].flatMap(blobsOf));
  const podOf = (blob: string) => texts.get(blob)?.match(/^=[a-z][^]*?(?:^=cut|$(?![^]))/gm) ?? [];
  return (file) => readManual(blobsOf(file).flatMap(podOf).join('\n'));
}

function readManual(pod: string): Manual {
  const titles = pod.match(/^=(?:head\d|item|method|func|attr)\b(?:\s+\*)?\s+.*/gm) ?? [];
  // Arguments, and titles that are prose, name no function.
  const bare = titles
    .map((title) => title.replace(/^=\w+|\(.*\)/g, ''))
    .filter((title) => !/\w+ \w+ \w+ \w/.test(title));
  const headings = new Set(bare.join(' ').match(/(?<![$@%=\w])\w+/g));
  const calls = pod.match(/(?<=->|::|C<)\w+|\b\w+(?=\()/g) ?? [];
  const since = new Map<string, string>();
  for (const section of pod.split(/^=head\d\s+/m)) {
    const [, name, version] = /^(\w+)\s*\n[^]*?\bSince version (\d+\.\d+)/.exec(section) ?? [];
    if (name && version) since.set(name, version);
  }
  return { headings, documented: new Set([...headings, ...calls]), since };
}
