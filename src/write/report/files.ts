import type { Report } from '../../model/report';
import type { Analysis } from '../../judge/needs/needs';

export const UNREAD = 'it could not be read';

/** Every Perl file is judged, or listed with the reason why not. */
export function accountForFiles({ scopes, roles, tree }: Analysis): Report['files'] {
  const reached = new Set(scopes.flatMap(({ files }) => [...files.keys()]));
  const unread = [...reached].filter((file) => tree.passedOver.has(file));
  return {
    judged: reached.size - unread.length,
    others: [
      ...unread.map((file) => ({ file, reason: `${UNREAD}: ${tree.passedOver.get(file)}` })),
      ...[...roles.others].flatMap(([file, reason]) => (reached.has(file) ? [] : { file, reason })),
    ],
  };
}
