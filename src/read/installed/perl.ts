import { isAbsolute, join, parse, resolve } from 'node:path';
import { AuditError } from '../../model/audit-error';
import type { Settings } from '../../model/settings';
import { isBelow, perlDecimal } from '../../model/version';
import { capture, findProgram } from '../../system/capture';
import { leadsInto } from '../../system/checkout';
import { environmentWithout } from '../../system/environment';
import { isFile, PERL_FOLDER } from '../../system/files';
import { addedLibraries, librariesIn, withSubfolders } from './library-path';

export interface Perl {
  path: string;
  /** The user named it, so it need not be the one on PATH. */
  isChosen: boolean;
  version: string;
  os: string;
  make: string;
  archname: string;
  libraryExtension: string;
  /** `@INC`. Relative entries count from the distribution. */
  inc: string[];
  /** The folder that `install` filled. It comes first, even before the checkout's `local/`. */
  library: string | null;
  /** The folders of perl's own library. */
  ownLibraries: string[];
  /** Module::CoreList's tables, one tab-separated row each. */
  coreRows: string[];
}

const REMEDY = 'Install perl 5.8.1 or later and put it on PATH, or name it with --perl (the `perl` input).';

/** These make perl load code before the probe's first line. */
const LOADS_CODE = /^PERL(?:5?LIB|5OPT|5DB|IO|_USE_UNSAFE_INC)$/i;

/** The probe runs on perl's own library. The added folders are searched afterwards, and only read. */
export async function describePerl({ perl: command, root, untrusted }: Settings): Promise<Perl> {
  const program = findProgram(command, untrusted);
  if (!program && findProgram(command, []))
    throw new AuditError(
      `${command} leads into the checkout, and --static runs nothing from there.`,
      'Name a perl from outside it, with --perl (the `perl` input).',
    );
  if (!program) throw new AuditError(`Cannot run ${command}: no such program.`, REMEDY);

  const added = addedLibraries();
  const trusted = added.filter((folder) => isAbsolute(folder) && !leadsInto(untrusted, folder));
  const coreList = trusted
    .map((folder) => join(folder, 'Module/CoreList.pm'))
    .find((path) => isFile(path) && !leadsInto(untrusted, path));
  const env = Object.entries(environmentWithout(untrusted)).filter(([name]) => !LOADS_CODE.test(name));
  const result = await capture(program, [join(PERL_FOLDER, 'describe-perl.pl'), coreList ?? '', ...trusted], {
    // A version manager's shim runs whichever perl a file in the current folder names.
    cwd: untrusted.length > 0 ? parse(resolve(root)).root : root,
    env: Object.fromEntries(env),
  });
  const [first = '', inc = '', own = '', ...coreRows] = result.stdout.toString().split('\n');
  const [mark, version = '', os = '', path = '', make = '', archname = '', libraryExtension = ''] =
    first.split('\t');
  if (result.status !== 0 || mark !== 'perl') {
    const said = result.stderr.trim().split('\n')[0];
    throw new AuditError(`${command} is not a working perl${said ? `: ${said}` : '.'}`, REMEDY);
  }
  if (isBelow(version, '5.008001'))
    throw new AuditError(`${command} is perl ${version}, which is too old.`, REMEDY);
  return {
    path: isAbsolute(path) && !/[\\/]/.test(command) ? path : program,
    isChosen: command !== 'perl',
    version: perlDecimal(version),
    os,
    make: make || 'make',
    archname,
    libraryExtension,
    inc: [
      ...added.flatMap((folder) => withSubfolders(folder, root, { version, archname })),
      ...inc.split('\t').slice(1),
    ],
    library: null,
    ownLibraries: own.split('\t').slice(1),
    coreRows,
  };
}

export function seeingLibrary(perl: Perl, library: string): Perl {
  return { ...perl, library, inc: [...librariesIn(library, perl), ...perl.inc] };
}
