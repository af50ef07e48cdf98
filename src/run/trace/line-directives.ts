/** `#line` makes perl name lines, and even files, that do not exist. This finds the real ones. */
import { groupBy, once } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Place } from '../../model/place';

interface Directive extends Place {
  /** What perl calls the file from here on, and the line after this one. */
  alias: string;
  first: number;
  /** The line of the next directive, or the file's end. */
  end: number;
}

const DIRECTIVE = /^#[ \t]*line[ \t]+(\d+)(?:[ \t]+"?([^"\r\n]+?)"?)?[ \t]*\r?$/;

export class LineDirectives {
  private readonly byAlias = once(() => {
    const sources = this.tree.files.filter((file) => /^(?:lib|t|bin|script)\/.*\.(?:p[lm]|t)$/.test(file));
    return groupBy(
      sources.flatMap((file) => this.directivesIn(file)),
      ({ alias }) => alias,
    );
  });

  constructor(private readonly tree: FileTree) {}

  /** `named` is the file as perl gave it, or the distribution's path for it. Null where no directive applies. */
  realPlace(named: string, line: number): Place | null {
    const directives = this.byAlias().get(named) ?? [];
    if (directives[0]?.file === named && line < directives[0].line) return null;
    const found = directives.findLast(
      (each) => line >= each.first && each.line + 1 + line - each.first < each.end,
    );
    return found ? { file: found.file, line: found.line + 1 + line - found.first } : null;
  }

  private directivesIn(file: string): Directive[] {
    const text = this.tree.read(file) ?? '';
    if (!/^#[ \t]*line[ \t]+\d/m.test(text)) return [];
    const lines = text.split('\n');
    const directives: Directive[] = [];
    for (const [index, content] of lines.entries()) {
      const [, first, name] = DIRECTIVE.exec(content) ?? [];
      if (!first) continue;
      const previous = directives.at(-1);
      if (previous) previous.end = index + 1;
      directives.push({
        file,
        line: index + 1,
        alias: name ?? previous?.alias ?? file,
        first: Number(first),
        end: lines.length + 1,
      });
    }
    return directives;
  }
}
