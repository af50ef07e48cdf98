/** Runs the build files and the build, in the working copy. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { FileTree } from '../../model/file-tree';
import { LIMITS } from '../../model/limits';
import { gap, type Run } from '../../model/trace';
import { isFile, isFolder, readIfThere } from '../../system/files';
import { run } from '../../system/run';
import { explainFailure } from '../failure';
import { imitateBuild } from './imitate-build';
import type { Recorder } from '../trace/recorder';
import type { Workspace } from '../workspace';

const PRODUCT_OF: Record<string, string> = { 'Makefile.PL': 'Makefile', 'Build.PL': 'Build' };
const MUST_BE_BUILT = /^(?!x?t\/|examples?\/|eg\/).*(?:\.xs|[._]pm\.PL)$/;
const DOES_MORE_THAN_COPY =
  /install_share\s*\(?\s*['"]?module|['"]?module['"]?\s*=>\s*\{|MyBuilder|inc::|Alien|PL_FILES['"]?\s*=>\s*\{\s*[^\s}]/;
const RELEASED_METADATA = ['META.json', 'META.yml'];
const METADATA = ['MYMETA.json', 'MYMETA.yml'];
/** Prompts take their defaults, and nothing is fetched from CPAN. */
export const UNATTENDED = {
  PERL_MM_USE_DEFAULT: '1',
  NONINTERACTIVE_TESTING: '1',
  PERL_AUTOINSTALL: '--skipdeps',
  PERL_USE_UNSAFE_INC: '1',
};

export function mustBeBuilt(tree: FileTree): boolean {
  return tree.files.some((file) => MUST_BE_BUILT.test(file));
}

export interface Configured {
  /** Why it did not run to its end. */
  fault: string | null;
  output: string;
  /** The files that it wrote, such as `MYMETA.json`. */
  products: ReadonlyMap<string, string>;
}

export class Builder {
  private readonly configured = new Map<string, Configured>();

  constructor(
    private readonly workspace: Workspace,
    private readonly tree: FileTree,
    private readonly recorder: Recorder,
  ) {}

  /** Without `needsMeta`, it runs as if the last release had left no metadata, which a builder would mix in. */
  async configure(file: string, needsMeta: boolean): Promise<Configured> {
    const { perl } = this.workspace;
    const root = join(this.workspace.root, dirname(file));
    const product = PRODUCT_OF[basename(file)] ?? '';
    for (const stale of [...METADATA, product]) if (isFile(join(root, stale))) rmSync(join(root, stale));
    const aside = (needsMeta ? [] : RELEASED_METADATA)
      .map((name) => join(root, name))
      .filter(isFile)
      .map((path) => ({ path, bytes: readFileSync(path) }));
    for (const { path } of aside) rmSync(path);
    let fault = await this.step(
      { name: file, kind: 'configure' },
      [perl.path, basename(this.runnable(file))],
      LIMITS.configureSeconds,
      root,
    );
    for (const { path, bytes } of aside) writeFileSync(path, bytes);
    if (!fault && !isFile(join(root, product))) fault = `it ended without writing ${product}`;
    const read = (name: string): [string, string][] => {
      const text = fault ? null : readIfThere(join(root, name));
      return text === null ? [] : [[name, text]];
    };
    const output = this.recorder.recording.runs.at(-1)?.output ?? '';
    const configured = { fault, output, products: new Map([...METADATA, product].flatMap(read)) };
    this.configured.set(file, configured);
    return configured;
  }

  /** Builds where that is needed and can be done, and gives the folders from which the tests take the distribution. */
  async build(name: string): Promise<string[]> {
    const { root } = this.workspace;
    const { tree, recorder } = this;
    // A generated build file does nothing for plain Perl that a few links do not.
    const isPlain =
      this.configured.size === 0 &&
      !Object.keys(PRODUCT_OF).some((file) => DOES_MORE_THAN_COPY.test(tree.read(file) ?? ''));
    if (isPlain && !mustBeBuilt(tree)) return imitateBuild(root, name, tree);

    const fault = await this.make();
    if (fault === null && isFolder(join(root, 'blib/lib')))
      return [join(root, 'blib/lib'), join(root, 'blib/arch'), ...this.librariesOfBuildScript()];
    if (
      mustBeBuilt(tree) ||
      recorder.recording.runs.some(({ kind, outcome }) => kind === 'build' && outcome === 'failed')
    ) {
      const detail = fault ?? 'the build left no blib/lib';
      recorder.recording.gaps.push({
        ...gap('The distribution could not be built, so the tests ran against its source.'),
        detail,
        stopsTests: true,
      });
    }
    return imitateBuild(root, name, tree);
  }

  /** Module::Build hands to the tests what Build.PL put on `@INC`. */
  private librariesOfBuildScript(): string[] {
    const script = this.configured.get('Build.PL')?.products.get('Build') ?? '';
    const list = /^ *unshift @INC,\s*\(([^]*?)\);$/m.exec(script)?.[1] ?? '';
    return [...list.matchAll(/'(.+)'/g)].map(([, folder = '']) => folder);
  }

  /** Null on success; otherwise why nothing was built. */
  private async make(): Promise<string | null> {
    const { perl } = this.workspace;
    let fault = 'there is no Makefile.PL or Build.PL';
    // A generated build file is not judged, but still builds.
    const files = Object.keys(PRODUCT_OF).filter((file) => this.tree.has(file));
    for (const file of files.sort(
      (a, b) => Number(this.configured.has(b)) - Number(this.configured.has(a)),
    )) {
      const configured = this.configured.get(file) ?? (await this.configure(file, true));
      if (configured.fault) {
        fault = `${file} did not run: ${configured.fault}`;
        continue;
      }
      const build = (name: string, argv: string[]) =>
        this.step({ name, kind: 'build' }, argv, LIMITS.buildSeconds);
      if (file === 'Build.PL') return build('Build', [perl.path, 'Build']);
      await this.makeFolders();
      // pure_all leaves out the manual pages, but also whatever an author has hung on `all`.
      const target = /postamble|\bMY\b/.test(this.tree.read(file) ?? '') ? [] : ['pure_all'];
      return build('make', [perl.make, ...target]);
    }
    return fault;
  }

  /**
   * `make` starts some twenty short perls to create the folders of blib, so those run side by side.
   * The rest stays in order, which an author's rules may count on, and makes up for whatever fails here.
   */
  private async makeFolders(): Promise<void> {
    // Other systems' makes spell the switch differently.
    if (process.platform !== 'linux' && process.platform !== 'darwin') return;
    const { scratch, root, env, perl } = this.workspace;
    const argv = [perl.make, '-j6', 'blibdirs'];
    await run(scratch, { argv, cwd: root, env: { ...env, ...UNATTENDED } }, LIMITS.configureSeconds);
  }

  /** Perl reads UTF-16 only by chance, so the working copy gets such a build file as UTF-8. */
  private runnable(file: string): string {
    const path = join(this.workspace.root, file);
    if (readFileSync(path).subarray(0, 8).includes(0)) {
      rmSync(path);
      writeFileSync(path, this.tree.read(file) ?? '');
    }
    return file;
  }

  private async step(
    step: Omit<Run, 'outcome'>,
    argv: string[],
    seconds: number,
    cwd = this.workspace.root,
  ): Promise<string | null> {
    const { scratch, env } = this.workspace;
    // `make` starts many short perls that are none of ours. Only a `.PL` file among them is worth tracing.
    const isWorthTracing =
      step.kind === 'configure' ||
      this.tree.files.some((file) => file.endsWith('.PL') && !(file in PRODUCT_OF));
    const tracing = isWorthTracing ? this.workspace.tracing({ ...env, ...UNATTENDED }) : null;
    const exit = await run(
      scratch,
      { argv, cwd, env: tracing?.env ?? { ...env, ...UNATTENDED }, isShown: true },
      seconds,
    );
    const fault = exit.status === 0 ? null : explainFailure(this.workspace, exit, seconds);
    this.recorder.add(
      fault ? { ...step, outcome: 'failed', fault, output: exit.output } : { ...step, outcome: 'passed' },
      tracing?.collect() ?? [],
      exit.output,
    );
    return fault;
  }
}
