import { isAbsolute, join, resolve } from 'node:path';
import { AuditError, messageOf } from '../model/audit-error';
import { isBelow, perlDecimal } from '../model/version';
import { capture } from '../system/capture';
import { childEnvironment } from '../system/environment';
import { PERL_FOLDER } from '../system/files';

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
  /** The folders of perl's own library. */
  ownLibraries: string[];
  /** Module::CoreList's tables, one tab-separated row each. */
  coreRows: string[];
}

const REMEDY = 'Install perl 5.8.1 or later and put it on PATH, or name it with --perl (the `perl` input).';

export async function describePerl(command: string, cwd: string): Promise<Perl> {
  const program = /[\\/]/.test(command) ? resolve(command) : command;
  // PERL5OPT may load the distribution's code, which --static must not run.
  const env = { ...childEnvironment(), PERL5OPT: includeSwitches(process.env.PERL5OPT) };
  const result = await capture(program, [join(PERL_FOLDER, 'describe-perl.pl')], { cwd, env }).catch(
    (error: unknown) => {
      const isAbsent = /Unable to locate executable|ENOENT/.test(messageOf(error));
      throw new AuditError(
        `Cannot run ${command}: ${isAbsent ? 'no such program' : messageOf(error)}.`,
        REMEDY,
      );
    },
  );
  const [first = '', inc = '', own = '', ...coreRows] = result.stdout.split('\n');
  const [mark, version = '', os = '', path = '', make = '', archname = '', libraryExtension = ''] =
    first.split('\t');
  if (result.status !== 0 || mark !== 'perl') {
    const said = result.stderr.trim().split('\n')[0];
    throw new AuditError(`${command} is not a working perl${said ? `: ${said}` : '.'}`, REMEDY);
  }
  if (isBelow(version, '5.008001'))
    throw new AuditError(`${command} is perl ${version}, which is too old.`, REMEDY);
  return {
    path: program === command && isAbsolute(path) && !isAbsolute(command) ? path : program,
    isChosen: command !== 'perl',
    version: perlDecimal(version),
    os,
    make: make || 'make',
    archname,
    libraryExtension,
    inc: inc.split('\t').slice(1),
    ownLibraries: own.split('\t').slice(1),
    coreRows,
  };
}

function includeSwitches(options = ''): string {
  return (options.match(/(?<=^|\s)-I\S+/g) ?? []).join(' ');
}
