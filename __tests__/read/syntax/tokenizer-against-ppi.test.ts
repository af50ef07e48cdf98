import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Collector } from '../../../src/read/scan/collector';
import { readRequire, readUse } from '../../../src/read/scan/statements';
import { decode } from '../../../src/system/encoding';
import { tokenize } from '../../../src/read/syntax/tokenize';
import { PROJECT } from '../../support/folders';
import { perl } from '../../support/sandbox';

const WITH_PPI = String.raw`
  use PPI;
  while (my $file = <STDIN>) {
    chomp $file;
    my $document = PPI::Document->new($file) or print("$file\tunreadable\n"), next;
    for my $include (@{ $document->find('Statement::Include') || [] }) {
      my $name = $include->schild(1);
      printf "%s\t%s %s %d\n", $file, $include->type, $include->module, $include->line_number
        if $include->module && $name->isa('PPI::Token::Word');
    }
  }`;

function modulesToRead() {
  const libraries = perl('use Config; print "$Config{privlibexp}/\\n$Config{archlibexp}/"').split('\n');
  const own = libraries.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const packages = readFileSync(join(PROJECT, 'tools/debian-packages.txt'), 'utf8').match(/^lib.*-perl$/gm);
  const installed = execFileSync('dpkg-query', ['-L', ...packages], { encoding: 'utf8' }).split('\n');
  return [...own, ...installed.filter((path) => path.includes('/perl5/'))].filter((path) =>
    path.endsWith('.pm'),
  );
}

/** Only the statements that name a module by a bareword: PPI reads no strings. */
function ourStatements(source) {
  const { tokens, table } = tokenize(source);
  const found = { mentions: [], fileMentions: [], perlFeatures: [], packages: [], faked: [], libraries: [] };
  const collector = new Collector(table, found);
  return tokens.flatMap((token) => {
    if (
      token.kind !== 'word' ||
      !/^(use|no|require)$/.test(token.text) ||
      !/^(word|key)$/.test(tokens[token.index + 1]?.kind)
    )
      return [];
    found.mentions.length = 0;
    (token.text === 'require' ? readRequire : readUse)(collector, token);
    const [mention] = found.mentions;
    return mention
      ? [
          {
            text: `${token.text} ${mention.module} ${token.line}`,
            startsStatement: token.statement === token.index,
            previous: tokens[token.index - 1],
          },
        ]
      : [];
  });
}

test("the same use and require statements as PPI, in perl's library and Debian's modules", () => {
  const files = modulesToRead();
  const theirs = new Map(files.map((file) => [file, []]));
  for (const row of perl(WITH_PPI, `${files.join('\n')}\n`)
    .trim()
    .split('\n'))
    theirs.get(row.split('\t')[0]).push(row.split('\t')[1]);

  const unexplained = [];
  let agreed = 0;
  for (const [file, expected] of theirs) {
    const source = decode(readFileSync(file)).text;
    const ours = ourStatements(source);
    const lineOf = (text) => source.split('\n')[Number(text.split(' ')[2]) - 1];
    if (expected[0] === 'unreadable') continue;
    agreed += ours.filter(({ text }) => expected.includes(text)).length;

    for (const { text, startsStatement, previous } of ours.filter((each) => !expected.includes(each.text))) {
      // PPI knows `require` only at the start of a statement, and so misses `$x or require Foo`.
      if (!startsStatement) continue;
      // It takes the braces of `eval { require Foo }` within some expressions for a hash, and looks no further.
      if (previous.text === '{' || previous.kind === 'label') continue;
      unexplained.push(`only we: ${file} ${text}: ${lineOf(text)}`);
    }
    for (const text of expected.filter((each) => !ours.some((our) => our.text === each))) {
      // PPI takes the function in `require file_name($x)` and the class in `require File::Spec->catfile(…)` for the module.
      if (new RegExp(`require\\s+${text.split(' ')[1]}\\s*(\\(|->)`).test(lineOf(text))) continue;
      unexplained.push(`only PPI: ${file} ${text}: ${lineOf(text)}`);
    }
  }
  expect(unexplained).toEqual([]);
  expect(agreed).toBeGreaterThan(5000);
}, 900_000);
