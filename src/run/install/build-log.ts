/** Reads the `build.log` of cpanm and of cpm. Only there do they say why a release failed. */
import { append, uniqueBy } from '../../model/collections';
import { truncate } from '../../model/wording';
import { tellingLine } from '../failure';
import type { Installer } from './installers';

export interface Failure {
  /** A release, or a module for which none was found. */
  release: string;
  cause: string;
}

const FAILS = { cpanm: /^-> FAIL (.*)/, cpm: /^(Failed to .*|Couldn't resolve.*)/ };
/** It only repeats the failure of a prerequisite. */
const FOLLOWS =
  /^(?:Installing the dependencies failed|Bailing out|Failed to (?:install|build|configure) distribution, because)/;
const BOOKKEEPING =
  /^(?:-> |(?:Searching|Fetching|Unpacking|Entering|Checking|Configuring|Running|Building|Executing|Resolv\w+|Fetched|Found \w+ dependencies|Distribution|Writing|Generating|cp|Downloading|Uncompressing)\b|g?make(?:\[\d+\])?: )/;

/** Each line, with the release that it is about. */
function linesOf(log: string, installer: Installer['name']): { release: string; text: string }[] {
  let release = '';
  return log.split(/\r?\n/).map((line) => {
    if (installer === 'cpm') {
      const [, name = '', text = ''] = /^[^,]*,\d+,?([^|]*)\| ?(.*)/.exec(line) ?? [];
      return { release: name, text };
    }
    const named = /^(?:Searching (?:for )?([\w:]+)|Fetching \S*\/(\S+)|(?:Configuring|Building) (\S+)$)/.exec(
      line,
    );
    release =
      named
        ?.slice(1)
        .find(Boolean)
        ?.replace(/\.(?:tar\.\w+|tgz|zip)$/, '') ?? release;
    return { release, text: line };
  });
}

export function workingOn(log: string, installer: Installer['name']): string | undefined {
  return linesOf(log, installer).findLast(({ release }) => release)?.release;
}

export function failuresIn(log: string, installer: Installer['name']): Failure[] {
  const said = new Map<string, string[]>();
  const failures = linesOf(log, installer).flatMap(({ release, text }) => {
    const verdict = FAILS[installer].exec(text)?.[1];
    if (!verdict && text.trim() && !BOOKKEEPING.test(text)) append(said, release, text);
    if (!verdict || !release || FOLLOWS.test(verdict)) return [];
    if (/^(?:Download .* failed|Failed to download)/.test(verdict))
      return { release, cause: 'it could not be downloaded from the mirror' };
    const output = said.get(release) ?? [];
    const cause = tellingLine(output) ?? output.at(-1) ?? verdict.replace(/\s*See \S+ for details.*/, '');
    return { release, cause: truncate(cause.trim().replace(/ \((?:you may need|@INC contains).*/, ''), 300) };
  });
  const [, cause, release] =
    /^-> FAIL Installing the dependencies failed: (.*)\r?\n.* for (\S+)\.\r?$/m.exec(log) ?? [];
  // A prerequisite may install, and still not be what was asked for.
  return failures.length === 0 && cause && release
    ? [{ release, cause }]
    : uniqueBy(failures, (each) => each.release);
}
