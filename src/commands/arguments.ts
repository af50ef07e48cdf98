import { parseArgs } from 'node:util';
import { AuditError } from '../model/audit-error';
import { append } from '../model/collections';
import { didYouMean, OPTIONS, parseOption } from '../settings/options';
import type { Command, Invocation } from './command';
import { flagsOf } from './help';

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
    if (!flag)
      throw new AuditError(
        `${name} has no option ${token.rawName}.`,
        didYouMean(
          token.rawName,
          Object.keys(known).map((each) => `--${each}`),
        ),
      );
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
