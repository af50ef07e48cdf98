/** Edits a cpm.yml in its text, since to write the document anew would change other lines. */
import { cpmEntries, type CpmEntry } from '../../read/manifest/cpm-file';
import type { Declaration } from '../../model/manifest';
import type { Phase } from '../../model/phase';
import { childOf, isMap, pairsOf, parseYaml, spanOf } from '../../system/yaml';
import { finderOf, type Addition, type Draft } from './editor';
import { cpmLine } from './paste';

import { bySuccessor, commented } from './style';
import {
  indentAt,
  insert,
  linesAfter,
  linesAtEnd,
  linesBefore,
  NoSafeEdit,
  replace,
  type Edit,
  type Piece,
} from './text';

export class CpmDraft implements Draft {
  readonly declarations: Declaration[];
  readonly isBroken: boolean;
  private readonly root: unknown;
  private readonly entryOf: (target: Declaration) => CpmEntry;

  constructor(
    file: string,
    private readonly text: string,
  ) {
    const parsed = parseYaml(text, { uniqueKeys: false });
    const entries = parsed.fault ? [] : cpmEntries(file, parsed);
    this.root = parsed.document.contents;
    this.isBroken = parsed.fault !== null;
    this.declarations = entries.map((entry) => entry.declaration);
    this.entryOf = finderOf(entries);
  }

  /** Where a pair's own text ends. That of an empty value is its colon. */
  private endOf({ key, value }: { key: unknown; value: unknown }): number {
    const last = isMap(value) && !value.flow ? pairsOf(value).at(-1) : undefined;
    const { start, end } = spanOf(value);
    return last ? this.endOf(last) : end > start ? end : this.text.indexOf(':', spanOf(key).end) + 1;
  }

  raise(target: Declaration, version: string): Edit[] {
    const { text } = this;
    const entry = this.entryOf(target);
    const written = childOf(entry.value, 'version');
    if (written) return replace(text, spanOf(written).start, spanOf(written).end, `'${version}'`);
    const [first] = pairsOf(entry.value).map(({ key }) => spanOf(key).start);
    if (first === undefined)
      return replace(text, spanOf(entry.key).end, this.endOf(entry), `: { version: '${version}' }`);
    return isMap(entry.value) && entry.value.flow
      ? [insert(first, `version: '${version}', `)]
      : [linesBefore(text, first, [`${indentAt(text, first)}version: '${version}'`])];
  }

  pieceOf(target: Declaration): Piece {
    const entry = this.entryOf(target);
    if (pairsOf(entry.value).some(({ name }) => name !== 'version'))
      throw new NoSafeEdit('it has options besides its version');
    const [start, end] = [spanOf(entry.key).start, this.endOf(entry)];
    return { start, end, comments: this.text.slice(start, end).match(/[ \t]+#[^\r\n]*/g) ?? [] };
  }

  add(additions: readonly Addition[], phase: Phase): Edit[] {
    const { text } = this;
    const missing = ['prereqs', phase, 'requires'];
    let holder: { key: unknown; value: unknown } | undefined;
    for (
      let found;
      (found = pairsOf(holder ? holder.value : this.root).find(({ name }) => name === missing[0]));
      missing.shift()
    )
      holder = found;
    const map = holder ? holder.value : this.root;
    const peers = pairsOf(map);
    if (isMap(map) && map.flow && peers.length > 0) throw new NoSafeEdit('its map is written in braces');

    const unit = /^ +(?=\w)/m.exec(text)?.[0] ?? '  ';
    const indent = peers[0]
      ? indentAt(text, spanOf(peers[0].key).start)
      : holder
        ? indentAt(text, spanOf(holder.key).start) + unit
        : '';
    const linesOf = (group: readonly Addition[]) => [
      ...missing.map((name, depth) => `${indent}${unit.repeat(depth)}${name}:`),
      ...group.flatMap((each) => commented(indent + unit.repeat(missing.length), cpmLine(each), each)),
    ];
    if (!holder) return [linesAtEnd(text, linesOf(additions), false)];
    const end = this.endOf(holder);
    // An empty `{}` or `~` makes way.
    const emptied = peers.length === 0 ? [{ start: spanOf(holder.key).end, end, text: ':' }] : [];
    const groups = bySuccessor(missing.length === 0 ? peers : [], ({ name }) => name, additions);
    return [
      ...emptied,
      ...[...groups].map(([next, group]) =>
        next
          ? linesBefore(text, spanOf(next.key).start, linesOf(group))
          : linesAfter(text, end, linesOf(group)),
      ),
    ];
  }
}
