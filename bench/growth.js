// Looks for input on which the readers are quadratic: four times the text should take about four times as long.
import { mkdtempSync, rmSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit, seconds } from './measure.js';

const PIECES = [
  ...[
    '{',
    '(',
    'q{',
    '<<E,',
    '<',
    '/',
    '$',
    '@{',
    'a::',
    "a'",
    ' ',
    '\n',
    '#',
    '1.',
    '=pod\n',
    'sub ',
    'sub f(',
    ':a',
    'x ',
    'format ',
    'L:',
  ],
  ...[
    'use A;',
    'use A,',
    'use A;\n',
    'require A or ',
    'require A;\n',
    'require A,',
    'eval{require A};',
    'eval "use A";',
    'do ',
    'with ',
    'use_ok ',
    'enable ',
  ],
  ...[
    'return if $^O;require A;',
    'skip_all;require A;',
    'if(1){require A}els',
    'my $x=$^O;',
    '"dbi:A:",',
    'A->VERSION(1);',
    'package A ',
    'A->b;',
    '/[/;',
    'A->new;\n',
  ],
  ...[
    "requires 'A';\n",
    'requires ',
    'requires=>{A=>1},',
    'PREREQ_PM=>\\%a,',
    'NAME=>1,',
    '$a{A}=1;',
    '%a,',
    'on a=>sub{};',
    'TESTS,',
    '[Prereqs]\nA=1\n',
  ],
];
const WRAPPERS = {
  '': (text) => text,
  'a string': (text) => `my $x = "${text}";`,
  'a pattern': (text) => `m\u0001${text}\u0001x;`,
  'Module::Install': (text) => `use inc::Module::Install;\n${text}`,
  arguments: (text) => `WriteMakefile(NAME => 1, ${text});`,
};
const SIZE = 60_000;

function timeOf(text) {
  const root = mkdtempSync(join(tmpdir(), 'bench-'));
  mkdirSync(join(root, 'lib'));
  const files = {
    'lib/B.pm': text,
    'Makefile.PL': `WriteMakefile(PREREQ_PM => { Z => 1 }); requires 'Z';
${text}`,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(root, name), content);
  try {
    return seconds(audit('check', root, '--static'), { timeout: 10_000 });
  } catch {
    return Infinity;
  } finally {
    rmSync(root, { recursive: true });
  }
}

const idle = timeOf('');
let suspects = 0;
for (const piece of PIECES) {
  for (const [where, wrap] of Object.entries(WRAPPERS)) {
    const at = (size) => timeOf(wrap(piece.repeat(size / piece.length))) - idle;
    const large = at(4 * SIZE);
    const small = large > 1 ? at(SIZE) : large;
    if (large === Infinity || (large > 1 && large > 8 * small))
      console.log(
        `${++suspects}: ${JSON.stringify(piece)} ${where}: ${small.toFixed(1)} s, then ${large.toFixed(1)} s`,
      );
  }
}
console.log(
  `${PIECES.length * Object.keys(WRAPPERS).length} shapes, ${suspects} that grow faster than their size`,
);
