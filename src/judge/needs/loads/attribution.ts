/** A module is needed by the file that names it. This finds that file for each load in the trace. */
import { append, memoize, unique } from '../../../model/collections';
import { isBuildFile } from '../../../model/manifest';
import { shortNames } from '../../../model/module-name';
import type { Place } from '../../../model/place';
import type { Mention } from '../../../model/source';
import type { Load, Recording } from '../../../model/trace';
import type { Project } from '../project';
import { NAMES_ONLY_ITSELF } from './refuted';

export interface Owner extends Place {
  /** The statement of the scan that this load is. */
  mention: Mention | null;
}

const TAKES_ALL_PLUG_INS = /^Module::(?:Pluggable|Find)\b/;
/** A name that many tests lead to is looked for in the files of the first few. */
const MOST_RUNS = 5;

export class Attribution {
  private readonly filesByRun = memoize((recording: Recording) => {
    const files = new Map<number, string[]>();
    recording.runs.forEach(({ name }, index) => this.project.tree.has(name) && append(files, index, name));
    for (const { ownFile, runs } of recording.loads)
      if (ownFile) for (const run of runs) append(files, run, ownFile);
    return files;
  });

  constructor(private readonly project: Project) {}

  /** Null where a dependency picked the module for itself. */
  ownerOf(load: Load, recording: Recording): Owner | null {
    const { module, stack, asker } = load;
    const [site] = stack;
    if (!site || asker === 'dependency') return null;
    const atSite = { ...site, mention: null };
    if (!module) return atSite;

    for (const frame of stack) {
      const mention = this.nearestMention(module, frame);
      const isWritten = frame === site && !load.computed;
      if (
        mention &&
        (isWritten || (frame.line >= mention.lines[0] - 1 && frame.line <= mention.lines[1] + 1))
      ) {
        return { file: frame.file, line: mention.line, mention };
      }
    }
    if (load.origin === 'own') return atSite;
    // A dependency may inject code that perl takes for the file's own.
    if (!load.computed) return this.project.scan(site.file)?.linesNaming(module, true).length ? atSite : null;

    const callers = unique(stack.map((frame) => frame.file));
    const others = unique(
      load.runs.slice(0, MOST_RUNS).flatMap((run) => this.filesByRun(recording).get(run) ?? []),
    );
    const short = asker === 'framework' && this.comesWithAsker(load, module) ? [] : shortNames(module);
    const searches: [string[], string[]][] = [
      [callers, [module]],
      [callers, short],
      [others, [module]],
      [others, short],
    ];
    for (const [files, names] of searches) {
      const owner = this.holderOf(load, module, files, names);
      if (owner) return owner.file === site.file && asker !== 'framework' && !owner.mention ? atSite : owner;
    }
    if (asker === 'framework') return null;
    // A name that no module bears, no test misses and no caller holds was made up, as in the tests of a loader.
    const isMadeUp =
      load.result === 'failed' && !callers.some((file) => this.project.tree.read(file)?.includes(module));
    return isMadeUp ? null : atSite;
  }

  /** A framework's own parts come with it, whatever words our source happens to hold. */
  private comesWithAsker({ by, through }: Load, module: string): boolean {
    const { installed } = this.project;
    if (by === null || through.some((caller) => TAKES_ALL_PLUG_INS.test(caller))) return true;
    return through.some(
      (caller) => installed.shipTogether(caller, module) === true || installed.brings(caller, module),
    );
  }

  private holderOf(
    load: Load,
    module: string,
    files: readonly string[],
    names: readonly string[],
  ): Owner | null {
    for (const file of files) {
      const scan = this.project.scan(file);
      // A build file names every prerequisite, whoever goes on to load it.
      const isAsker = load.asker !== 'framework' && load.stack[0]?.file === file;
      if (!scan || (isBuildFile(file) && !isAsker)) continue;
      const mentions = scan.mentions.filter((mention) => mention.module === module);
      const idiom = mentions.find(
        (mention) => !NAMES_ONLY_ITSELF.has(mention.via) && mention.context.guard !== 'optional',
      );
      if (idiom && names.length > 0) return { file, line: idiom.line, mention: idiom };
      // Our own `require Foo` elsewhere in the file does not make a dependency's choice of Foo ours.
      const isFree = (line: number) => !mentions.some((mention) => mention.line === line);
      const lines = names.flatMap((name) => scan.linesNaming(name, false)).filter(isFree);
      const call = load.stack.find((frame) => frame.file === file)?.line ?? 0;
      const [line] = lines.sort((a, b) => Math.abs(a - call) - Math.abs(b - call));
      if (line !== undefined) return { file, line, mention: null };
    }
    return null;
  }

  private nearestMention(module: string, { file, line }: Place): Mention | undefined {
    const distance = ({ lines: [first, last] }: Mention) => Math.max(first - line, line - last, 0);
    const mentions = this.project
      .scan(file)
      ?.mentions.filter((mention) => mention.module === module && mention.via !== 'VERSION');
    return mentions?.sort((a, b) => distance(a) - distance(b))[0];
  }
}
