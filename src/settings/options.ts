/** The options that flags, inputs and the settings file share, under the same names. */
import { availableParallelism } from 'node:os';
import { closest, distance } from 'fastest-levenshtein';
import { AuditError } from '../model/audit-error';
import { FAIL_ON } from '../model/report';
import type { Options } from '../model/settings';
import type { Shard } from '../model/trace';
import { perlDecimal } from '../model/version';

export interface OptionSpec {
  key: keyof Options;
  type: 'boolean' | 'text' | 'count' | 'seconds' | 'perl' | 'url' | 'paths' | readonly string[];
  description: string;
}

export const OPTIONS: Record<string, OptionSpec> = {
  'fail-on': { key: 'failOn', type: FAIL_ON, description: 'The least severity that fails the audit.' },
  'fail-on-tests': {
    key: 'failOnTests',
    type: 'boolean',
    description: 'Fail when the build or a test does, and show its output.',
  },
  tests: {
    key: 'tests',
    type: ['all', 'changed'],
    description: 'With `changed`, run only the tests that can reach what differs from the base.',
  },
  static: {
    key: 'static',
    type: 'boolean',
    description: "Run none of the distribution's code, build files included.",
  },
  install: {
    key: 'install',
    type: 'boolean',
    description: 'Install the declared prerequisites first, into a folder under the cache.',
  },
  'cpan-index': {
    key: 'cpanIndex',
    type: 'boolean',
    description: "Read CPAN's index, to learn what ships a module that is not installed.",
  },
  strict: {
    key: 'strict',
    type: 'boolean',
    description:
      'Want every module declared by its own name, even if it comes with perl or with a declared module.',
  },
  'oldest-perl': {
    key: 'oldestPerl',
    type: 'perl',
    description: 'Let through what breaks only below this perl, such as 5.16.',
  },
  base: {
    key: 'base',
    type: 'text',
    description: 'A git revision against which findings are marked as new or old.',
  },
  'only-new': {
    key: 'onlyNew',
    type: 'boolean',
    description: 'Fail only on findings that the base does not have.',
  },
  manifest: {
    key: 'manifest',
    type: 'text',
    description: 'The build file, where it is not at the top of the code.',
  },
  propose: {
    key: 'propose',
    type: ['required', 'installed'],
    description: 'Which version a fix writes: the lowest that the code needs, or the installed one.',
  },
  floors: {
    key: 'floors',
    type: ['all', 'changed'],
    description: 'Fetch old releases, and run the tests at the declared minimum versions.',
  },
  mirror: {
    key: 'mirror',
    type: 'text',
    description: 'The address or folder that serves releases and the index, in place of CPAN.',
  },
  cpanmetadb: {
    key: 'cpanmetadb',
    type: 'url',
    description: 'The index of releases, in place of the one that cpanm uses.',
  },
  perl: { key: 'perl', type: 'text', description: 'The perl to use.' },
  jobs: { key: 'jobs', type: 'count', description: 'How many test files run at once.' },
  'test-timeout': {
    key: 'testTimeout',
    type: 'seconds',
    description: 'The seconds that one test file may take.',
  },
  'test-command': {
    key: 'testCommand',
    type: 'text',
    description: 'A shell command that runs the tests in place of the built-in runner.',
  },
  traces: {
    key: 'traces',
    type: 'paths',
    description: 'Trace files, or folders of them, to judge in place of running the tests.',
  },
};

export const DEFAULTS: Options = {
  failOn: 'error',
  failOnTests: false,
  tests: 'all',
  static: false,
  install: false,
  cpanIndex: false,
  strict: false,
  oldestPerl: null,
  base: null,
  onlyNew: false,
  manifest: null,
  propose: 'required',
  perl: 'perl',
  jobs: Math.min(availableParallelism(), 8),
  testTimeout: 300,
  testCommand: null,
  traces: [],
  floors: null,
  mirror: null,
  cpanmetadb: null,
};

export function nearestOf(wrong: string, valid: readonly string[]): string | null {
  const near = valid.find((name) => wrong.length > 2 && name.startsWith(wrong)) ?? closest(wrong, [...valid]);
  return near.startsWith(wrong) || distance(wrong, near) <= Math.max(2, wrong.length / 3) ? near : null;
}

export function didYouMean(wrong: string, valid: readonly string[]): string {
  const near = nearestOf(wrong, valid);
  return near ? `Did you mean ${near}?` : `Use one of: ${valid.join(', ')}.`;
}

/** `where` names the flag, the input or the line, for the error. */
export function parseChoice<T extends string>(text: string, choices: readonly T[], where: string): T {
  if (choices.includes(text as T)) return text as T;
  throw new AuditError(`${where}: "${text}" is not valid.`, didYouMean(text, choices));
}

export function parseOption({ key, type }: OptionSpec, values: string[], where: string): Partial<Options> {
  const text = values.at(-1) ?? '';
  const refuse = (remedy: string): never => {
    throw new AuditError(`${where}: "${text}" is not valid.`, remedy);
  };
  switch (type) {
    case 'paths':
      return { [key]: values };
    case 'boolean':
      return { [key]: parseChoice(text.toLowerCase(), ['true', 'false'], where) === 'true' };
    case 'count':
      return {
        [key]: /^[1-9]\d{0,3}$/.test(text) ? Number(text) : refuse('Give a whole number from 1 to 9999.'),
      };
    case 'seconds':
      return {
        [key]:
          /^\d*\.?\d+$/.test(text) && Number(text) > 0
            ? Number(text)
            : refuse('Give a number of seconds above 0.'),
      };
    case 'perl':
      return {
        [key]: perlOf(text) ?? refuse(`Give a release of perl, such as '5.16' or '5.20', in quotes.`),
      };
    case 'url':
      return {
        [key]:
          /^https?:\/\//.test(text) && URL.canParse(text)
            ? text
            : refuse('Give an address that starts with https:// or http://.'),
      };
    case 'text':
      return { [key]: text.trim() === '' ? refuse('Give a value, or leave it out.') : text };
    default:
      return { [key]: parseChoice(text, type, where) };
  }
}

/** As people say it, `5.20`, or as Perl does, `5.020`. YAML makes `5.2` of an unquoted 5.20. */
function perlOf(text: string): string | null {
  const spoken = text.replace(/^5\.[1-4]$/, '$&0');
  if (/^5\.0\d\d(?:\d{3})?$/.test(spoken)) return perlDecimal(spoken);
  return /^v?5\.[1-9]\d?(?:\.\d+)?$/.test(spoken) ? perlDecimal(spoken.replace(/^v?/, 'v')) : null;
}

export function parseShard(text: string, where: string): Shard {
  const [index = 0, total = 0] = /^\d{1,4}\/\d{1,4}$/.test(text) ? text.split('/').map(Number) : [];
  if (index >= 1 && index <= total) return { index, total };
  throw new AuditError(`${where}: "${text}" is not valid.`, 'Give I/N, with I from 1 to N, such as 2/4.');
}
