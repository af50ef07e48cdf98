/** What the formats for code scanning share: each finding has one place in the repository, and an identity. */
import { createHash } from 'node:crypto';
import { join, posix, relative } from 'node:path';
import type { Finding } from '../../model/finding';
import type { Place } from '../../model/place';
import type { Report } from '../../model/report';
import { realPath } from '../../system/files';
import { byHarm } from './outline';
import { detailsOf } from './phrases';

export interface Checkout {
  root: string;
  /** The distribution's folder within the repository, with a trailing slash. */
  prefix: string;
}

export interface Alert {
  finding: Finding;
  text: string;
  /** From the repository's top. */
  place: Place;
  related: Place[];
  /** It survives a move to another line or file. */
  identity: string;
}

/** The gravest first. */
export function alertsOf(report: Report, { root, prefix }: Checkout): Alert[] {
  // A service cannot show a line of a symbolic link.
  const inRepository = ({ file, line }: Place): Place => {
    const real = posix.normalize(prefix + relative(root, realPath(join(root, file))).replaceAll('\\', '/'));
    return { file: real.startsWith('../') ? prefix + file : real, line };
  };
  return byHarm(report.findings).map((finding) => {
    const { rule, module, phase, manifest, evidence } = finding;
    const [place = { file: report.distribution.manifests[0] ?? '.', line: 1 }, ...related] = [
      ...evidence.slice(0, 10),
      ...(manifest ? [manifest] : []),
    ];
    return {
      finding,
      text: detailsOf(finding).join(' '),
      place: inRepository(place),
      related: related.map(inRepository),
      identity: createHash('sha256')
        .update([prefix, rule, module, phase, manifest?.file].join('\n'))
        .digest('hex'),
    };
  });
}
