/** Derives one distribution's entry and merges it into the table. See docs/api-history.md. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { ApiHistory } from '../../src/model/api-history';
import { type Checkout, derive } from './derive';
import { format, merge } from './table';

const USAGE = `Usage: npm run api-history -- DIR --name DISTRIBUTION --source URL
  [--main MODULE] [--folder PATH]... [--mirror URL=DIR]... [--perl DIR] [--table FILE]`;
const PERL_SOURCE = 'https://github.com/Perl/perl5';

function mirrorOf(option: string): Checkout {
  const [, source, directory] = /^([^=]+)=(.+)$/.exec(option) ?? [];
  if (!source || !directory) throw new Error(`--mirror takes URL=DIR, not ${option}`);
  return { source, directory };
}

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      name: { type: 'string' },
      source: { type: 'string' },
      main: { type: 'string' },
      folder: { type: 'string', multiple: true, default: [] },
      mirror: { type: 'string', multiple: true, default: [] },
      perl: { type: 'string' },
      table: { type: 'string', default: 'src/read/installed/api-history.json' },
    },
  });
  const { name, source, table } = values;
  const [directory] = positionals;
  if (!directory || positionals.length > 1 || !name || !source) throw new Error(USAGE);
  const entry = derive({
    directory,
    name,
    source,
    mainModule: values.main ?? name.replaceAll('-', '::'),
    folders: values.folder,
    mirrors: values.mirror.map(mirrorOf),
    perl: values.perl ? { directory: values.perl, source: PERL_SOURCE } : undefined,
  });
  const old = existsSync(table)
    ? (JSON.parse(readFileSync(table, 'utf8')) as ApiHistory)
    : { distributions: [] };
  writeFileSync(table, format(merge(old, entry)));
  const modules = Object.values(entry.modules);
  const dated = modules.flatMap(({ since = {} }) => Object.keys(since));
  const added = modules.filter((module) => module.added !== undefined);
  console.log(
    `${name}: modules ${modules.length}, dated modules ${added.length}, dated names ${dated.length}`,
  );
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
