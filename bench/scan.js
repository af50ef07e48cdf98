// check --static against other scanners, on every module in a folder, such as perl's own library.
import { cpSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit, compare, seconds, usage } from './measure.js';

const [folder, rounds = 3] = process.argv.slice(2);
if (!folder) usage('bench/scan.js FOLDER-OF-MODULES [ROUNDS]');

const root = mkdtempSync(join(tmpdir(), 'bench-'));
cpSync(folder, join(root, 'lib'), {
  recursive: true,
  dereference: true,
  filter: (path) => path.endsWith('.pm') || statSync(path).isDirectory(),
});
writeFileSync(join(root, 'cpanfile'), '');
const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.pm'));
const peer = (module, code) => () =>
  seconds(
    [
      'perl',
      `-M${module}`,
      '-e',
      `my $s = ${module}->${code}; eval { $s->scan_file($_) } for @ARGV`,
      ...files,
    ],
    { cwd: root },
  );

/** Some hosts drop idle files from memory while the slowest scanner runs. The quick ones would then time the disk. */
const warmed = (measure) => () => {
  measure();
  return measure();
};

console.log(`${files.length} modules`);
compare(
  {
    'prereq-audit check --static': warmed(() => seconds(audit('check', root, '--static'))),
    'Perl::PrereqScanner::NotQuiteLite': warmed(
      peer('Perl::PrereqScanner::NotQuiteLite', 'new(parsers => [":bundled"])'),
    ),
    'Perl::PrereqScanner': peer('Perl::PrereqScanner', 'new'),
  },
  Number(rounds),
);
rmSync(root, { recursive: true });
