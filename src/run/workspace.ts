import { chmodSync, rmSync } from 'node:fs';
import { delimiter, isAbsolute, join, resolve } from 'node:path';
import { LOCAL_LIBRARY } from '../read/installed/library-path';
import type { Perl } from '../read/installed/perl';
import { moduleFile } from '../model/module-name';
import { childEnvironment, prependToPath } from '../system/environment';
import { isForeignFolder } from '../system/file-tree';
import { isFolder, pathWithin, PERL_FOLDER, realPath } from '../system/files';
import type { Scratch } from '../system/scratch';
import type { Alteration } from './trace/alteration';
import { readEvents, type ProcessLog } from './trace/events';

/** How to start a perl so that it is traced. */
export interface Tracing {
  env: Record<string, string>;
  /** For a perl in taint mode, which ignores PERL5OPT. */
  switches: string[];
  /** Reads what was recorded, once. */
  collect(): ProcessLog[];
}

/** The place in which the distribution's code runs, and the environment that it gets. */
export class Workspace {
  readonly env = childEnvironment();

  constructor(
    readonly scratch: Scratch,
    readonly perl: Perl,
    readonly original: string,
    readonly root: string,
  ) {
    const { env } = this;
    const named = (env.PERL5LIB ?? env.PERLLIB ?? '').split(delimiter).filter(Boolean);
    const libraries = named.map((folder) => this.inCopy(folder));
    // `carton exec` would add it. Its link in the copy has a name that PERL5LIB can hold.
    const local = join(root, LOCAL_LIBRARY);
    const isNamed = named.some((folder) => realPath(resolve(original, folder)) === realPath(local));
    if (isFolder(local) && !isNamed) libraries.unshift(local);
    if (perl.library) {
      libraries.unshift(join(perl.library, 'lib/perl5'));
      prependToPath(env, join(perl.library, 'bin'));
    }
    if (libraries.length > 0) env.PERL5LIB = libraries.join(delimiter);
  }

  /** Some tests are strict only for their author, whom they tell by these signs. Those who install have neither. */
  dropAuthorSigns(): void {
    rmSync(join(this.root, '.git'), { recursive: true, force: true });
    for (const name of ['AUTHOR_TESTING', 'RELEASE_TESTING']) this.env[name] = '';
  }

  tracing(
    env: Record<string, string>,
    { hidden = [], supplied }: Alteration = {},
    swaps: ReadonlyMap<string, string> = new Map(),
  ): Tracing {
    const folder = this.scratch.folder('events');
    // A server under test may change to another user.
    chmodSync(folder, 0o1777);
    const trial = [
      hidden.map(moduleFile).join(' '),
      supplied ? moduleFile(supplied) : '',
      [...swaps].map((pair) => pair.join('\t')).join('\n'),
    ];
    const settings = [folder, this.root, ...trial];
    const load = `-MPrereqAuditTracer=${settings.map((text) => Buffer.from(text.replaceAll('\\', '/')).toString('hex')).join(',')}`;
    // PERL5OPT is split at spaces.
    const hasSpace = /\s/.test(PERL_FOLDER);
    const joined = (separator: string, ...parts: (string | undefined)[]) =>
      parts.filter(Boolean).join(separator);
    return {
      env: {
        ...env,
        PERL5OPT: joined(' ', hasSpace ? '' : `-I${PERL_FOLDER}`, load, env.PERL5OPT),
        ...(hasSpace ? { PERL5LIB: joined(delimiter, env.PERL5LIB, PERL_FOLDER) } : {}),
      },
      switches: [`-I${PERL_FOLDER}`, load],
      collect() {
        const logs = readEvents(folder);
        rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
        return logs;
      },
    };
  }

  /** Output names the distribution's own paths, never the scratch folder's. */
  withOwnPaths(output: string): string {
    return output
      .replace(/\s*\(@INC[^)]*\)/g, '')
      .replace(/ \(you may need to install the \S+ module\)/g, '')
      .replaceAll(`${this.root}/`, '')
      .replaceAll(`${this.original}/`, '')
      .replaceAll(this.root, '.')
      .replace(/\bblib\/(?=lib\/)/g, '');
  }

  private inCopy(folder: string): string {
    const within = isAbsolute(folder) ? pathWithin(this.original, realPath(folder)) : null;
    return within === null || isForeignFolder(within.split('/')[0] ?? '') ? folder : join(this.root, within);
  }
}
