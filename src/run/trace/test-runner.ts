/** Runs one test file as a harness would. */
import { delimiter } from 'node:path';
import { unique } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import type { Outcome } from '../../model/trace';
import { run } from '../../system/run';
import { librariesWithout, shadowsOf, type Alteration } from './alteration';
import type { ProcessLog } from './events';
import { explainFailure } from '../failure';
import { readProverc } from './proverc';
import { TapReader } from './tap';
import type { Workspace } from '../workspace';

export interface TestResult {
  outcome: Outcome;
  fault: string | null;
  /** How many of its tests passed, less the skipped ones. */
  passes: number;
  output: string;
  logs: ProcessLog[];
  seconds: number;
}

export interface Attempt {
  seconds: number;
  untraced?: boolean;
  alteration?: Alteration;
}

/** Perl refuses a script whose `#!` line asks for taint mode unless the command line does too. */
export function taintSwitches(source: string): string[] {
  const letter = /^#!.*\bperl.*\s-[wWX]*([Tt])/.exec(source.slice(0, 200))?.[1];
  return letter ? [`-${letter}`] : [];
}

export class TestRunner {
  private readonly libraries: string[];
  private readonly switches: string[];

  constructor(
    private readonly workspace: Workspace,
    private readonly tree: FileTree,
    private readonly built: readonly string[],
  ) {
    const { env, root } = workspace;
    const proverc = readProverc(tree.read('.proverc') ?? '', root);
    this.libraries = [...proverc.libraries, ...(env.PERL5LIB ?? '').split(delimiter)].filter(Boolean);
    this.switches = [...proverc.switches, ...(env.HARNESS_PERL_SWITCHES?.match(/\S+/g) ?? [])];
  }

  runFile(file: string, attempt: Attempt): Promise<TestResult> {
    return this.runPerl([...taintSwitches(this.tree.read(file) ?? ''), ...this.switches], [file], attempt);
  }

  /** Passes if the module loads. */
  loadModule(file: string, attempt: Attempt): Promise<TestResult> {
    return this.runPerl([], ['-e', 'require $ARGV[0]; print qq{\\nok 1\\n1..1\\n}', file], attempt);
  }

  private async runPerl(
    switches: string[],
    args: string[],
    { seconds, untraced, alteration }: Attempt,
  ): Promise<TestResult> {
    const { workspace } = this;
    const { hidden = [], alsoBy, libraries: first = [] } = alteration ?? {};
    const { scratch, perl } = workspace;
    const libraries = [
      ...(alsoBy === 'shadow' ? [shadowsOf(hidden, scratch)] : []),
      ...this.built,
      ...first,
      ...this.libraries,
    ];
    const swaps = librariesWithout(
      alsoBy === 'removal' ? hidden : [],
      unique([...this.libraries, ...perl.inc]),
      scratch,
    );
    // Installers still put "." on @INC for a distribution's tests.
    const env = {
      PERL_USE_UNSAFE_INC: '1',
      ...workspace.env,
      HARNESS_ACTIVE: '1',
      HARNESS_VERSION: '3',
      PERL5LIB: libraries.join(delimiter),
    };
    const tracing = untraced ? null : workspace.tracing(env, alteration, swaps);
    // Taint mode ignores PERL5LIB and PERL5OPT.
    const isTainted = switches.some((word) => /^-[Tt]$/.test(word));
    const inherited = [
      ...libraries.map((folder) => `-I${folder}`),
      ...(tracing?.switches ?? []),
      ...(workspace.env.PERL5OPT?.match(/\S+/g) ?? []),
    ];
    const argv = [workspace.perl.path, ...(isTainted ? inherited : []), ...switches, ...args];

    const tap = new TapReader();
    const started = Date.now();
    const exit = await run(
      workspace.scratch,
      { argv, cwd: workspace.root, env: tracing?.env ?? env, isShown: untraced },
      seconds,
      tap.read,
    );
    const { outcome, fault } = tap.verdict(exit.status, args[0] === 'test.pl');
    return {
      outcome: exit.stopped ? 'timed-out' : outcome,
      fault: fault && explainFailure(workspace, exit, seconds, fault),
      passes: tap.passes,
      output: exit.output,
      logs: tracing?.collect() ?? [],
      seconds: (Date.now() - started) / 1000,
    };
  }
}
