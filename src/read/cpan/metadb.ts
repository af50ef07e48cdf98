/** A client of the index that cpanm and cpm use. Its `history/MODULE` has a line of module, version and path for each release. */
import { LIMITS } from '../../model/limits';
import { isBelow } from '../../model/version';
import { readIfThere, writeAtomically } from '../../system/files';
import { cachePath } from './cache';
import type { Http } from './http';
import { withoutLogin } from './mirror';
import { isReleasePath, Outage, type Index, type Release } from './release';

/** `newest` gives the installed version. A kept history that reaches it has all that is of use, since the past does not change. */
export function metadb(base: URL, http: Http, newest: (module: string) => string): Index {
  return async (module) => {
    const url = new URL(`./history/${module}`, base);
    const entry = cachePath('history', withoutLogin(url));
    const text = readIfThere(entry);
    const kept = parseHistory(text ?? '', module);
    if (
      text?.startsWith(`# asked for ${newest(module)}\n`) ||
      kept.some(({ version }) => !isBelow(version, newest(module)))
    )
      return kept;

    const answer = (await http.get(url, LIMITS.historyBytes))?.toString();
    if (answer === undefined) return [];
    const releases = parseHistory(answer, module);
    if (releases.length === 0) throw new Outage(`${withoutLogin(url)} is no list of releases`);
    writeAtomically(entry, `# asked for ${newest(module)}\n${answer}`);
    return releases;
  };
}

function parseHistory(text: string, module: string): Release[] {
  return text.split('\n').flatMap((line) => {
    const [name, version = '', path = ''] = line.trim().split(/\s+/);
    return name === module && isReleasePath(path) ? { version, path } : [];
  });
}
