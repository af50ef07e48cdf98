#!/usr/bin/env node
import { parseInvocation } from './cli/arguments';
import { commandHelp, generalHelp } from './cli/help';
import { COMMANDS } from './cli/table';
import { tell } from './cli/terminal';
import { AuditError, explain } from './model/audit-error';
import { didYouMean } from './settings/options';
import { PRODUCT_VERSION } from './system/product';
import { start } from './system/start';

async function main([name, ...argv]: string[]): Promise<number> {
  const print = (text: string) => {
    process.stdout.write(text);
    return 0;
  };
  const commandNamed = (word = '') => (Object.hasOwn(COMMANDS, word) ? COMMANDS[word] : undefined);
  if (name === undefined) {
    process.stderr.write(generalHelp());
    return 2;
  }
  if (name === '--version' || name === '-v') return print(`${PRODUCT_VERSION}\n`);
  if (name === '--help' || name === '-h' || name === 'help') {
    const topic = commandNamed(argv[0]);
    return print(topic ? commandHelp(topic) : generalHelp());
  }
  const command = commandNamed(name);
  if (!command) throw new AuditError(`"${name}" is not a command.`, didYouMean(name, Object.keys(COMMANDS)));
  const own = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  if (own.includes('--help') || own.includes('-h')) return print(commandHelp(command));
  return command.run(parseInvocation(name, command, argv));
}

function fail(error: unknown): number {
  `prereq-audit: ${explain(error)}`.split('\n').forEach(tell);
  return 2;
}

// A reader such as `head` may close the pipe early.
process.stdout.on(
  'error',
  (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || process.exit(fail(error)),
);
start(() => main(process.argv.slice(2)), fail);
