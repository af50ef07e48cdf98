// Lists the modules of a folder for which Perl::MinimumVersion finds a higher minimum perl than we do, by its reason.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { usage } from './measure.js';

const [folder] = process.argv.slice(2);
if (!folder) usage('bench/minimum-perl.js FOLDER-OF-MODULES');

const contents = `export { scanSource } from '../src/read/scan/scan-source'; export { perlMinimums } from '../src/judge/needs/minimums/perl';`;
const { outputFiles } = buildSync({
  stdin: { contents, resolveDir: import.meta.dirname },
  bundle: true,
  format: 'esm',
  write: false,
});
const { scanSource, perlMinimums } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const PEER = String.raw`
  use Perl::MinimumVersion;
  for my $file (@ARGV) {
    my $peer = Perl::MinimumVersion->new($file) or next;
    my ($reason) = sort { $b->version <=> $a->version } grep { $_ } $peer->minimum_explicit_reason, $peer->minimum_syntax_reason;
    print("$file\t5\n"), next if !$reason;
    my $element = $reason->element;
    print join("\t", $file, $reason->version->numify, $reason->rule, $element->line_number), "\n";
  }`;
const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.pm'));
const rows = execFileSync('perl', ['-e', PEER, ...files], { cwd: folder, encoding: 'utf8' })
  .trim()
  .split('\n');

const tally = { higher: 0, same: 0, lower: 0 };
for (const [file, version, rule, line] of rows.map((row) => row.split('\t'))) {
  const text = readFileSync(join(folder, file), 'latin1');
  // No audit admits a perl below 5.8.1.
  const ours = Math.max(
    5.008001,
    ...perlMinimums(scanSource(file, text), () => false).map((floor) => Number(floor.version)),
  );
  const theirs = Math.max(5.008001, Number(version));
  tally[theirs > ours ? 'higher' : theirs < ours ? 'lower' : 'same']++;
  if (theirs > ours)
    console.log(
      `${rule} ${theirs} against ${ours}, ${file}:${line}: ${text.split('\n')[line - 1].trim().slice(0, 80)}`,
    );
}
console.log(`${files.length} modules. Perl::MinimumVersion's is`, tally);
