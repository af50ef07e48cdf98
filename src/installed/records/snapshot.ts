import { withoutVersion } from './installers';
import type { Shipment } from './shipment';

/** Carton's `cpanfile.snapshot`, in which the indent tells a release, a section and an entry apart. */
export function readSnapshot(text: string): Shipment[] {
  const shipments: Shipment[] = [];
  let section = '';
  for (const line of text.split('\n')) {
    const [, indent = '', word = ''] = /^( *)(\S+)/.exec(line) ?? [];
    if (indent.length === 2) shipments.push({ name: withoutVersion(word), modules: [], requires: [] });
    else if (indent.length === 4) section = word;
    else if (indent.length === 6 && section === 'provides:') shipments.at(-1)?.modules.push(word);
    else if (indent.length === 6 && section === 'requirements:') shipments.at(-1)?.requires?.push(word);
  }
  return shipments;
}
