import { OPTIONS, type OptionSpec } from '../settings/options';
import type { Command, Flag } from './command';
import { COMMANDS } from './table';

const VALUE_NAMES: Record<string, string> = {
  base: 'REF',
  manifest: 'FILE',
  mirror: 'URL|FOLDER',
  cpanmetadb: 'URL',
  perl: 'PATH',
  'oldest-perl': 'VERSION',
  jobs: 'N',
  'test-timeout': 'SECONDS',
  'test-command': 'CMD',
  traces: 'PATH',
};
const EXIT_STATUS = 'Exit status: 0 nothing blocks, 1 something does, 2 the audit could not be made.';

export function flagsOf({ flags, options }: Command): Record<string, Flag> {
  const asFlag = (name: string, { type, description }: OptionSpec): Flag => ({
    description,
    value: typeof type === 'string' ? VALUE_NAMES[name] : type.join('|'),
  });
  return {
    ...flags,
    ...Object.fromEntries(
      Object.entries(OPTIONS)
        .filter(([name]) => options.includes(name))
        .map(([name, spec]) => [name, asFlag(name, spec)]),
    ),
  };
}

const WIDTH = 80;
/** A longer name gets a line of its own. */
const MOST_NAME_WIDTH = 24;

function wrapped(text: string, width = WIDTH): string[] {
  return text.match(new RegExp(`\\S(?:.{0,${width - 2}}\\S)?(?= |$)|\\S+`, 'g')) ?? [];
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length).filter((length) => length <= MOST_NAME_WIDTH));
  const margin = `\n${' '.repeat(width + 4)}`;
  return rows
    .map(
      ([left, right]) =>
        `  ${left.length > width ? left + margin : left.padEnd(width + 2)}${wrapped(right, WIDTH - width - 4).join(margin)}`,
    )
    .join('\n');
}

function examples(rows: Command['examples']): string {
  return `Examples:\n${rows.map(([command, meaning]) => `  # ${meaning}\n  prereq-audit ${command}`).join('\n')}`;
}

export function generalHelp(): string {
  const commands = Object.values(COMMANDS);
  return `${[
    wrapped(
      "prereq-audit finds where a Perl distribution's declared prerequisites drift from what its code loads.",
    ).join('\n'),
    `Usage: prereq-audit COMMAND [OPTIONS]\n${columns(commands.map(({ usage, summary }) => [usage, summary]))}`,
    examples(commands.flatMap((command) => command.examples.slice(0, 1))),
    `Run \`prereq-audit COMMAND --help\` for its options.\n${EXIT_STATUS}`,
  ].join('\n\n')}\n`;
}

/** The manual tells the `shared` options once. */
export function commandHelp(command: Command, shared: readonly string[] = []): string {
  const flags = Object.entries(flagsOf(command))
    .filter(([name]) => !shared.includes(name))
    .map(([name, { value, description }]): [string, string] => [
      `--${name}${value ? ` ${value}` : ''}`,
      description,
    ]);
  return `${[`Usage: prereq-audit ${command.usage}\n${command.summary}`, `Options:\n${columns(flags)}`, examples(command.examples), EXIT_STATUS].join('\n\n')}\n`;
}
