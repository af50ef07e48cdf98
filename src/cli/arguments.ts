import { parseArgs } from 'node:util';
import { AuditError } from '../model/audit-error';
import { append } from '../model/collections';
import { nearestOf, OPTIONS, parseOption } from '../settings/options';
import type { Command, Flag, Invocation } from './command';
import { flagsOf } from './help';

/** What other tools call our flags. */
const SYNONYMS = new Map(
  Object.entries({
    'dry-run': 'diff',
    n: 'diff',
    check: 'diff',
    v: 'verbose',
    notes: 'verbose',
    j: 'jobs',
    o: 'out',
    output: 'out',
    timeout: 'test-timeout',
    'no-tests': 'static',
    notest: 'static',
  }),
);

function flagMeant(wrong: string, known: Record<string, Flag>): string | null {
  const synonym = SYNONYMS.get(wrong);
  if (synonym && known[synonym]) return synonym;
  const chooser = Object.keys(known).find((flag) => known[flag]?.value?.split('|').includes(wrong));
  return chooser ? `${chooser} ${wrong}` : nearestOf(wrong, Object.keys(known));
}

export function parseInvocation(name: string, command: Command, argv: string[]): Invocation {
  const known = flagsOf(command);
  const split = argv.includes('--') ? argv.indexOf('--') : argv.length;
  const { tokens } = parseArgs({
    args: argv.slice(0, split),
    options: Object.fromEntries(
      Object.entries(known).map(([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' }]),
    ),
    strict: false,
    tokens: true,
  });
  const seeHelp = `See \`prereq-audit ${name} --help\`.`;
  const values = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const flag = Object.hasOwn(known, token.name) ? known[token.name] : undefined;
    if (!flag) {
      const meant = flagMeant(token.name, known);
      throw new AuditError(
        `${name} has no option ${token.rawName}.`,
        meant ? `Did you mean --${meant}?` : seeHelp,
      );
    }
    const lacksValue = token.value === undefined || (!token.inlineValue && token.value.startsWith('--'));
    if (flag.value && lacksValue)
      throw new AuditError(`${token.rawName} needs a value.`, `Write ${token.rawName} ${flag.value}.`);
    if (!flag.value && token.value !== undefined && !OPTIONS[token.name])
      throw new AuditError(`${token.rawName} takes no value.`, seeHelp);
    append(values, token.name, token.value ?? 'true');
  }

  const rest = argv.slice(split + 1);
  const positionals = [
    ...tokens.flatMap((token) => (token.kind === 'positional' ? [token.value] : [])),
    ...(command.takesRest ? [] : rest),
  ];
  if (positionals.length > command.mostPositionals) {
    throw new AuditError(
      `Too many arguments: ${positionals.slice(command.mostPositionals).join(' ')}.`,
      `Usage: prereq-audit ${command.usage}`,
    );
  }
  const invocation: Invocation = { positionals, rest: command.takesRest ? rest : [], options: {}, flags: {} };
  for (const [flag, given] of values) {
    const spec = OPTIONS[flag];
    if (spec) Object.assign(invocation.options, parseOption(spec, given, `--${flag}`));
    else invocation.flags[flag] = given.at(-1);
  }
  return invocation;
}
