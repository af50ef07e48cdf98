/** Writes what is derived from the code: the tables of inputs, the commands' help, and the settings' schema. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { parse } from 'yaml';
import { commandHelp } from '../src/cli/help';
import { COMMANDS } from '../src/cli/table';
import { RULE_NAMES } from '../src/model/finding';
import { PATH_KEYS, RULE_LEVELS } from '../src/settings/config-file';
import { OPTIONS, type OptionSpec } from '../src/settings/options';

type Described = Record<string, { description: string; default?: string }>;

const text = { type: 'string', minLength: 1 };
const oneOrMany = (item: object) => ({ anyOf: [item, { type: 'array', items: item }, { type: 'null' }] });
const mapOf = (properties: object) => ({ type: ['object', 'null'], additionalProperties: false, properties });
const each = (keys: readonly string[], value: object) => Object.fromEntries(keys.map((key) => [key, value]));

function schemaOf({ type, description }: OptionSpec): object {
  const simple = {
    boolean: { type: 'boolean' },
    text,
    url: text,
    count: { type: 'integer', minimum: 1, maximum: 9999 },
    seconds: { type: 'number', exclusiveMinimum: 0 },
    perl: { anyOf: [text, { type: 'number' }] },
    paths: oneOrMany(text),
  };
  return { description, ...(typeof type === 'string' ? simple[type] : { enum: type }) };
}

function settingsSchema(): object {
  const ignore = {
    ...mapOf({ module: text, rule: { enum: RULE_NAMES }, path: text, reason: text }),
    type: 'object',
    anyOf: ['module', 'rule', 'path'].map((key) => ({ required: [key] })),
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: '.prereq-audit.yml',
    ...mapOf({
      ignore: {
        description: 'Findings to leave out: a module or a glob, or a map.',
        ...oneOrMany({ anyOf: [text, ignore] }),
      },
      rules: { description: 'The severity of each rule.', ...mapOf(each(RULE_NAMES, { enum: RULE_LEVELS })) },
      paths: {
        description: 'More folders for each phase, and folders to leave out.',
        ...mapOf(each(PATH_KEYS, oneOrMany(text))),
      },
      ...Object.fromEntries(Object.entries(OPTIONS).map(([name, spec]) => [name, schemaOf(spec)])),
    }),
  };
}

function table(head: string, rows: Described): string {
  const lines = Object.entries(rows).map(
    ([name, row]) =>
      `| \`${name}\` | ${row.description}${row.default ? ` Default: \`${row.default}\`.` : ''} |`,
  );
  return [`| ${head} | Meaning |`, '| - | - |', ...lines].join('\n');
}

function withBlocks(page: string, blocks: Record<string, string>): string {
  return readFileSync(page, 'utf8').replace(
    /(<!-- generated: (\w+) -->).*?(<!-- end -->)/gs,
    (_, start: string, name: string, end: string) => `${start}\n\n${blocks[name]}\n\n${end}`,
  );
}

const actionText = readFileSync('action.yml', 'utf8');
const action = parse(actionText) as { outputs: Described };
const inputGroups = actionText
  .slice(0, actionText.indexOf('\noutputs:'))
  .split(/^ {2}# /m)
  .slice(1)
  .map((group) => `### ${group.split('\n')[0]}\n\n${table('Input', parse(`# ${group}`) as Described)}`);
const helps = Object.entries(COMMANDS).map(([name, command]) => [
  name,
  `\`\`\`text\n${commandHelp(command, name === 'check' ? [] : Object.keys(OPTIONS)).replace(/\nExit status.*\n/, '')}\`\`\``,
]);
const files = {
  'docs/action.md': withBlocks('docs/action.md', {
    inputs: inputGroups.join('\n\n'),
    outputs: table('Output', action.outputs),
  }),
  'docs/commands.md': withBlocks('docs/commands.md', Object.fromEntries(helps) as Record<string, string>),
  'schema/prereq-audit.schema.json': JSON.stringify(settingsSchema()),
};
for (const [filepath, raw] of Object.entries(files)) {
  const content = await format(raw, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) writeFileSync(filepath, content);
  else if (readFileSync(filepath, 'utf8') !== content)
    console.log(`${filepath} is out of date. Run \`npm run docs\`.`);
}
