/** Edits the [Prereqs] sections of a dist.ini. */
import { pluginsAmong, readIni, type Section } from '../../read/manifest/dist-zilla/ini';
import { removedBy } from '../../read/manifest/dist-zilla/prerequisites';
import { headingFor, slotOf, writtenIn } from '../../read/manifest/dist-zilla/written';
import type { Declaration } from '../../model/manifest';
import { isModuleName } from '../../model/module-name';
import type { Phase } from '../../model/phase';
import type { Addition, Draft } from './editor';
import { aligner, bySuccessor, commented } from './style';
import { lineEnd, linesAfter, linesAtEnd, linesBefore, replace, type Edit, type Piece } from './text';

const SETTING = /^([ \t]*)([^\s=]+)([ \t]*=[ \t]*)(.*?)(?=[ \t]+;|[ \t]*$)/;

export class IniDraft implements Draft {
  readonly declarations: Declaration[];
  readonly isBroken = false;
  private readonly sections: Section[];
  private readonly lineStarts: number[];

  constructor(private readonly text: string) {
    this.sections = readIni(text);
    this.declarations = this.sections.flatMap(writtenIn);
    this.lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  }

  private partsOf(line = 1) {
    const start = this.lineStarts[line - 1] ?? 0;
    const end = lineEnd(this.text, start);
    const [whole = '', indent = '', key = '', separator = '', value = ''] =
      SETTING.exec(this.text.slice(start, end)) ?? [];
    return { start, end, indent, key, separator, value, valueEnd: start + whole.length };
  }

  raise({ place }: Declaration, version: string): Edit[] {
    const { value, valueEnd } = this.partsOf(place?.line);
    return replace(this.text, valueEnd - value.length, valueEnd, version);
  }

  pieceOf({ place }: Declaration): Piece {
    const { start, indent, end, valueEnd } = this.partsOf(place?.line);
    return {
      start: start + indent.length,
      end,
      comments: [this.text.slice(valueEnd, end).trimEnd()].filter(Boolean),
    };
  }

  add(additions: readonly Addition[], phase: Phase): Edit[] {
    const { text } = this;
    const modules = new Set(additions.map(({ module }) => module));
    // A section before the one that removes or softens a module would declare it in vain.
    const undoing = this.sections.findLastIndex((each) =>
      (each.plugin === 'Prereqs::Soften' ? each.settings.map(({ value }) => value) : removedBy(each)).some(
        (module) => modules.has(module),
      ),
    );
    const section = pluginsAmong(this.sections.slice(undoing + 1), /^Prereqs$/).find(
      (each) => slotOf(each).phase === phase && slotOf(each).relationship === 'requires',
    );
    const peers = (section?.settings ?? [])
      .filter(({ key }) => isModuleName(key))
      .map(({ line }) => this.partsOf(line));
    const separator = aligner(
      peers.map(({ indent, key, separator: between }) => ({
        column: indent.length + key.length + between.length,
        text: between,
        nameWidth: key.length,
      })),
      ' = ',
    );
    const linesOf = (group: readonly Addition[]) =>
      group.flatMap((each) =>
        commented(
          peers.at(-1)?.indent ?? '',
          each.module + separator(each.module.length) + each.version,
          each,
        ),
      );
    if (!section) return [linesAtEnd(text, [...this.newHeading(phase), ...linesOf(additions)], true)];

    const end = this.partsOf(section.settings.at(-1)?.line ?? section.line).start;
    return [...bySuccessor(peers, ({ key }) => key, additions)].map(([next, group]) =>
      next ? linesBefore(text, next.start, linesOf(group)) : linesAfter(text, end, linesOf(group)),
    );
  }

  /** Two sections may not share a name. */
  private newHeading(phase: Phase): string[] {
    const taken = new Set(
      this.sections.map(({ plugin, name }) => `[${name ? `${plugin} / ${name}` : plugin}]`),
    );
    const usual = [headingFor(phase), ...(phase === 'runtime' ? ['[Prereqs / RuntimeRequires]'] : [])].find(
      (each) => !taken.has(each),
    );
    return usual ? [usual] : [`[Prereqs / ${phase} ${this.sections.length}]`, `-phase = ${phase}`];
  }
}
