import fc from 'fast-check';
import { editorFor, fixFile } from '../../../src/write/fix/fix-file';

const add = (module, phase = 'runtime', version = '0', from = null) => ({
  action: 'add',
  module,
  phase,
  version,
  from: from && { phase: from, relationship: 'requires' },
});
const raise = (module, version) => ({
  action: 'raise',
  module,
  phase: 'runtime',
  version,
  from: { phase: 'runtime', relationship: 'requires' },
});

describe('an edit keeps the style of its file', () => {
  test.each([
    [
      'cpanfile',
      'in order, aligned',
      `requires 'A',    '1';\n# about Cccc\nrequires 'Cccc', 0;\n`,
      add('Bb', 'runtime', '1.50'),
      `requires 'A',    '1';\nrequires 'Bb',   '1.50';\n# about Cccc\nrequires 'Cccc', 0;\n`,
    ],
    [
      'cpanfile',
      'with its quotes and line ends',
      'requires "Z" => "0";\r\nrequires "A" => "0";',
      add('B'),
      'requires "Z" => "0";\r\nrequires "A" => "0";\r\nrequires "B" => "0";',
    ],
    [
      'cpanfile',
      'a new block',
      `requires 'A'`,
      add('B', 'test'),
      `requires 'A';\n\non 'test' => sub {\n    requires 'B';\n};\n`,
    ],
    [
      'cpanfile',
      'a block on one line',
      `on test => sub { requires 'A' };\n`,
      add('B', 'test'),
      `on test => sub { requires 'B'; requires 'A' };\n`,
    ],
    [
      'cpanfile',
      'a move, with its comment',
      `requires 'A';\non test => sub {\n  requires 'B', '2'; # why\n};\n`,
      add('B', 'runtime', '2', 'test'),
      `requires 'A';\nrequires 'B', '2'; # why\non test => sub {\n};\n`,
    ],
    [
      'cpanfile',
      'not into a condition',
      `if ($x) {\n  requires 'A';\n}\n`,
      add('B'),
      `requires 'B';\n\nif ($x) {\n  requires 'A';\n}\n`,
    ],
    ['cpanfile', 'a first version', `requires 'A';\n`, raise('A', '1.10'), `requires 'A', '1.10';\n`],
    [
      'Makefile.PL',
      'a comma before a comment',
      `WriteMakefile(\n\tPREREQ_PM => {\n\t\t'A' => 1.2  # why\n\t},\n);`,
      add('B'),
      `WriteMakefile(\n\tPREREQ_PM => {\n\t\t'A' => 1.2, # why\n\t\t'B' => 0,\n\t},\n);`,
    ],
    [
      'Makefile.PL',
      'a quoted version',
      `WriteMakefile(PREREQ_PM => { A => 1.2 });`,
      raise('A', '1.30'),
      `WriteMakefile(PREREQ_PM => { A => '1.30' });`,
    ],
    [
      'Makefile.PL',
      'an empty table',
      `WriteMakefile(PREREQ_PM => {});`,
      add('A'),
      `WriteMakefile(PREREQ_PM => { 'A' => 0 });`,
    ],
    [
      'Makefile.PL',
      'a new table',
      `WriteMakefile(\n  NAME => 'D'\n);`,
      add('A', 'test'),
      `WriteMakefile(\n  NAME => 'D',\n  TEST_REQUIRES => {\n    'A' => 0,\n  },\n);`,
    ],
    [
      'Makefile.PL',
      'a table in a variable',
      `my %n = (A => 0);\nWriteMakefile(PREREQ_PM => \\%n);`,
      add('B'),
      `my %n = (A => 0, 'B' => 0);\nWriteMakefile(PREREQ_PM => \\%n);`,
    ],
    [
      'Makefile.PL',
      'the minimum perl',
      `WriteMakefile(NAME => 'D');`,
      add('perl', 'runtime', '5.010'),
      `WriteMakefile(NAME => 'D', MIN_PERL_VERSION => '5.010');`,
    ],
    [
      'Makefile.PL',
      'Module::Install',
      `use inc::Module::Install;\nname 'D';\nWriteAll;\n`,
      add('A', 'test', '2'),
      `use inc::Module::Install;\nname 'D';\ntest_requires 'A' => '2';\nWriteAll;\n`,
    ],
    [
      'dist.ini',
      'aligned',
      '[Prereqs]\nAaa = 1 ; why\nC   = 0\n\n[Other]\n',
      add('B'),
      '[Prereqs]\nAaa = 1 ; why\nB   = 0\nC   = 0\n\n[Other]\n',
    ],
    ['dist.ini', 'a raise', '[Prereqs]\nA = 1 ; why\n', raise('A', '1.50'), '[Prereqs]\nA = 1.50 ; why\n'],
    [
      'dist.ini',
      'a new section',
      '[AutoPrereqs]\n',
      add('A', 'test'),
      '[AutoPrereqs]\n\n[Prereqs / TestRequires]\nA = 0\n',
    ],
    [
      'cpanfile',
      'a comment within a moved entry',
      `on test => sub {\n  requires 'B', # why\n    '2'; # which\n};\n`,
      add('B', 'runtime', '2', 'test'),
      `# why\nrequires 'B', '2'; # which\n\non test => sub {\n};\n`,
    ],
    [
      'cpanfile',
      'the comment of a removed entry',
      `requires 'A'; # why\nrequires 'B';\n`,
      { ...raise('A', '0'), action: 'remove' },
      `# why (no longer required)\nrequires 'B';\n`,
    ],
    [
      'cpanfile',
      'a comment above a moved entry',
      `requires 'A';\non test => sub {\n  # why\n  requires 'B';\n};\n`,
      add('B', 'runtime', '0', 'test'),
      `requires 'A';\n# why\nrequires 'B';\non test => sub {\n};\n`,
    ],
    [
      'Makefile.PL',
      'commas in front',
      `WriteMakefile(PREREQ_PM =>\n  { A => 0\n  , B => 0\n  });`,
      { ...raise('B', '0'), action: 'remove' },
      `WriteMakefile(PREREQ_PM =>\n  { A => 0\n  });`,
    ],
    [
      'Makefile.PL',
      "an old perl's builder, and a column of arrows",
      `WriteMakefile(\n  NAME             => 'D',\n  MIN_PERL_VERSION => '5.010',\n);`,
      add('A', 'test'),
      `WriteMakefile(\n  NAME             => 'D',\n  MIN_PERL_VERSION => '5.010',\n  BUILD_REQUIRES   => {\n    'A' => 0,\n  },\n);`,
    ],
    [
      'cpanfile',
      'a column of comments',
      `requires 'A', '1';    # a\n`,
      raise('A', '1.10'),
      `requires 'A', '1.10'; # a\n`,
    ],
    [
      'cpanfile',
      'mixed line ends',
      `requires 'A';\r\nrequires 'B';\nrequires 'D';\r\n`,
      add('C'),
      `requires 'A';\r\nrequires 'B';\nrequires 'C';\r\nrequires 'D';\r\n`,
    ],
    [
      'Makefile.PL',
      'a column of names',
      `use inc::Module::Install;\nrequires       'Aa' => 0;\n`,
      add('B', 'test'),
      `use inc::Module::Install;\nrequires       'Aa' => 0;\ntest_requires  'B' => 0;\n`,
    ],
    [
      'Makefile.PL',
      'a builder without TEST_REQUIRES',
      `use ExtUtils::MakeMaker 6.56;\nWriteMakefile(NAME => 'D');`,
      add('A', 'test'),
      `use ExtUtils::MakeMaker 6.56;\nWriteMakefile(NAME => 'D', BUILD_REQUIRES => { 'A' => 0 });`,
    ],
    [
      'Makefile.PL',
      'and one without BUILD_REQUIRES',
      `use ExtUtils::MakeMaker 6.30;\nWriteMakefile(NAME => 'D');`,
      add('A', 'test'),
      `use ExtUtils::MakeMaker 6.30;\nWriteMakefile(NAME => 'D', PREREQ_PM => { 'A' => 0 });`,
    ],
    [
      'dist.ini',
      'after the section that removes it',
      '[Prereqs]\nB = 0\n[RemovePrereqs]\nremove = A\n',
      add('A'),
      '[Prereqs]\nB = 0\n[RemovePrereqs]\nremove = A\n\n[Prereqs / RuntimeRequires]\nA = 0\n',
    ],
    [
      'cpm.yml',
      'in order',
      'prereqs:\n  runtime:\n    requires:\n      A:\n      C: {} # why\n',
      add('B', 'runtime', '1.10'),
      "prereqs:\n  runtime:\n    requires:\n      A:\n      B: { version: '1.10' }\n      C: {} # why\n",
    ],
    [
      'cpm.yml',
      'a new phase',
      'prereqs:\n    runtime:\n        requires:\n            A:\nfeatures:\n',
      add('B', 'test'),
      'prereqs:\n    runtime:\n        requires:\n            A:\n    test:\n        requires:\n            B:\nfeatures:\n',
    ],
    [
      'cpm.yml',
      'a version beside options',
      'prereqs:\n  runtime:\n    requires:\n      A:\n        git: x\n',
      raise('A', '2'),
      "prereqs:\n  runtime:\n    requires:\n      A:\n        version: '2'\n        git: x\n",
    ],
    ['cpm.yml', 'an empty map', 'prereqs: {}\n', add('A'), 'prereqs:\n  runtime:\n    requires:\n      A:\n'],
  ])('%s: %s', async (file, _, before, fix, after) =>
    expect(fixFile(await editorFor(file, before), before, [fix])).toEqual({
      text: after,
      done: [fix],
      byHand: [],
    }),
  );

  test.each([
    ['Makefile.PL', `WriteMakefile(NAME => 'D', PREREQ_PM => needs());`, add('A'), 'PREREQ_PM is computed'],
    ['Makefile.PL', `WriteMakefile(PREREQ_PM => { A => $v });`, raise('A', '2'), 'its version is computed'],
    [
      'Makefile.PL',
      `my %n; %n = ();\nWriteMakefile(PREREQ_PM => \\%n, TEST_REQUIRES => \\%n);`,
      add('A'),
      'would not read back',
    ],
    ['META.json', '{}', add('A'), 'not a file that is edited by hand'],
    ['cpanfile', '', add(`A'; system 'x`), 'not valid'],
  ])('%s is left alone: %s', async (file, text, fix, reason) => {
    expect(fixFile(await editorFor(file, text), text, [fix])).toEqual({
      text,
      done: [],
      byHand: [{ fix, reason: expect.stringContaining(reason) }],
    });
  });
});

test('any fix adds exactly its fixes, keeps every comment, and leaves nothing for a second run', () => {
  const phase = fc.constantFrom('runtime', 'test', 'build', 'configure');
  const entry = fc.record({
    module: fc.stringMatching(/^[A-D](::[A-B]{1,2})?$/),
    phase,
    range: fc.constantFrom('0', '1.10', '2.0'),
  });
  const style = fc.record({
    q: fc.constantFrom("'", '"'),
    gap: fc.constantFrom(' ', '\n    ', ' # note\n  '),
    within: fc.constantFrom(' ', ' # note within\n    '),
    comma: fc.constantFrom('', ','),
    eol: fc.constantFrom('\n', '\r\n'),
  });
  const PHASES = ['runtime', 'test', 'build', 'configure'];
  const tables =
    (keys) =>
    (entries, { q, gap, comma, within }) =>
      PHASES.flatMap((name, at) => {
        const pairs = entries
          .filter((each) => each.phase === name)
          .map(({ module, range }) => `${gap}${q}${module}${q} =>${within}${q}${range}${q}`);
        return pairs.length > 0 ? `,${gap}${keys[at]} => {${pairs.join(',')}${comma}${gap}}` : [];
      }).join('');
  const writers = [
    [
      'cpanfile',
      (entries, { q, gap, within }) =>
        entries
          .map(({ module, phase: name, range }) =>
            name === 'runtime'
              ? `requires ${q}${module}${q}, ${q}${range}${q};${gap}`
              : `on ${name} => sub {${gap}requires ${q}${module}${q} =>${within}${q}${range}${q};${gap}};\n`,
          )
          .join(''),
    ],
    [
      'Makefile.PL',
      (entries, s) =>
        `WriteMakefile(NAME => 'D'${tables(['PREREQ_PM', 'TEST_REQUIRES', 'BUILD_REQUIRES', 'CONFIGURE_REQUIRES'])(entries, s)}${s.comma}${s.gap});\n`,
    ],
    [
      'Build.PL',
      (entries, s) =>
        `my %a = (module_name => 'D'${tables(['requires', 'test_requires', 'build_requires', 'configure_requires'])(entries, s)}${s.gap});\n`,
    ],
    [
      'Makefile.PL',
      (entries, { q, gap }) =>
        `use inc::Module::Install;\n${entries.map(({ module, phase: name, range }) => `${name === 'runtime' ? '' : `${name}_`}requires ${q}${module}${q} => ${q}${range}${q};${gap}`).join('')}\nWriteAll;\n`,
    ],
    [
      'dist.ini',
      (entries) =>
        entries
          .map(
            ({ module, phase: name, range }, at) =>
              `[Prereqs / s${at}]\n-phase = ${name}\n${module} = ${range} ; note\n`,
          )
          .join(''),
    ],
    [
      'cpm.yml',
      (entries, { q }) =>
        `prereqs:\n${PHASES.map((name) => {
          const own = entries.filter((each) => each.phase === name);
          const lines = own.map(
            ({ module, range }) =>
              `      ${module}:${range === '0' ? '' : range === '2.0' ? ` # note\n        version: 2.0` : ` { version: ${q}${range}${q} }`} # note\n`,
          );
          return own.length > 0 ? `  ${name}:\n    requires:\n${lines.join('')}` : '';
        }).join('')}`,
    ],
  ];
  const listed = (declarations) =>
    declarations.map(({ module, phase: name, range }) => `${module} ${name} ${range}`).sort();
  const some = (maxLength) => fc.uniqueArray(entry, { selector: ({ module }) => module, maxLength });

  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...writers),
      some(6),
      style,
      some(5),
      fc.nat(6),
      async ([file, write], entries, how, wanted, pruned) => {
        const text = write(entries, how).replaceAll('\n', how.eol);
        const oldOf = ({ module }) => entries.find((each) => each.module === module);
        const fixes = wanted.map((each) =>
          oldOf(each)?.phase === each.phase
            ? { ...add(each.module, each.phase, '3.00', each.phase), action: 'raise' }
            : add(each.module, each.phase, each.range, oldOf(each)?.phase),
        );
        const rest = entries.filter((each) => !wanted.map(oldOf).includes(each));
        const removals = rest
          .splice(pruned, 1)
          .map(({ module, phase: name }) => ({ ...add(module, name, '0', name), action: 'remove' }));
        const editor = await editorFor(file, text);
        const result = fixFile(editor, text, [...fixes, ...removals]);
        expect(result.byHand).toEqual([]);
        expect(listed(editor(result.text).declarations)).toEqual(
          listed([...rest, ...fixes.map((fix) => ({ ...fix, range: fix.version }))]),
        );
        expect(result.text.split('note').length).toBe(text.split('note').length);
        expect(fixFile(editor, result.text, fixes).text).toBe(result.text);
        if (text.includes('\r\n')) expect(result.text).not.toMatch(/(?<!\r)\n/);
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
});
