/** Dancer2 loads the engines that its configuration names only on first use, so that a test seldom gets there. */
import { dancerEngine, DANCER_ENGINE_KINDS } from '../../../read/scan/idioms/frameworks';
import type { Project } from '../project';
import { plainLink, type Link } from './link';

const SETTING = new RegExp(
  `^(${DANCER_ENGINE_KINDS.join('|')}):[ \\t]*["']?([+\\w:]+)["']?[ \\t]*(?:#.*|\\r)?$`,
);

export function configuredLinks({ tree }: Project): Link[] {
  return ['config.yml', 'config.yaml'].flatMap((file) =>
    (tree.read(file)?.split('\n') ?? []).flatMap((text, at) => {
      const [, kind, name] = SETTING.exec(text) ?? [];
      if (!kind || !name) return [];
      return plainLink({ file, line: at + 1 }, dancerEngine(kind, name));
    }),
  );
}
