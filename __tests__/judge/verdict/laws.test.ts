/** The laws that hold for every rule, each over generated distributions. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { SEVERITIES } from '../../../src/model/finding';
import { installRecord } from '../../support/fixtures';
import { writeFiles } from '../../support/folders';
import { demo, sandbox, testFile } from '../../support/sandbox';

const holds = (name, arbitrary, check, numRuns = 6) =>
  test.concurrent(name, () =>
    fc.assert(fc.asyncProperty(arbitrary, check), { seed: 15, numRuns, endOnFailure: true }),
  );

/** Each way to load a module: its part of the main module, of a back end, and of a test. */
const WAYS = {
  plain: (name) => ({ main: `use ${name};` }),
  reached: (name, id) => ({ main: `sub f${id} { require ${name} }`, test: `Demo::f${id}();` }),
  unreached: (name, id) => ({ main: `sub f${id} { require ${name} }` }),
  computed: (name, id) => ({
    main: `sub f${id} { eval 'require Acme::' . uc 'm${id}' or die }`,
    test: `Demo::f${id}();`,
  }),
  guarded: (name) => ({ main: `eval { require ${name} };` }),
  backEnd: (name, id) => ({ backEnd: `use ${name};`, test: `eval { require Demo::B${id} };` }),
  tested: (name) => ({ test: `use ${name};` }),
  skipped: (name) => ({ test: `use Test::Requires '${name}'; use ${name};` }),
  idle: () => ({}),
};
const DECLARATIONS = ['', 'requires', 'recommends', 'test_requires'];
const uses = fc.array(fc.tuple(fc.constantFrom(...Object.keys(WAYS)), fc.constantFrom(...DECLARATIONS)), {
  minLength: 4,
  maxLength: 7,
});

function distribution(picked, prologue = 'use Acme::First;') {
  const parts = picked.map(([way, keyword], id) => ({
    id,
    keyword,
    name: `Acme::M${id}`,
    ...WAYS[way](`Acme::M${id}`, id),
  }));
  const files = {
    cpanfile: [
      `requires 'perl', '5.010'; test_requires 'Test::Requires'; test_requires 'Acme::First', 2;`,
      ...parts.map(({ keyword, name }) => keyword && `${keyword} '${name}';`),
    ].join('\n'),
    ...demo([`use List::Util 'uniq';`, ...parts.map(({ main }) => main)].join('\n')),
  };
  for (const { id, backEnd, test } of parts) {
    if (backEnd) files[`lib/Demo/B${id}.pm`] = `${backEnd} 1;`;
    files[`t/${id}.t`] = testFile(
      `use Demo;\n${id % 2 ? `${prologue} ${test ?? ''}` : `${test ?? ''} ${prologue}`}`,
    );
  }
  return sandbox(files, { site: `Acme::First=2 ${parts.map(({ name }) => name).join(' ')}` });
}

const gravity = (findings, module) =>
  Math.max(
    0,
    ...findings
      .filter((each) => each.module === module)
      .map(({ severity }) => 2 - SEVERITIES.indexOf(severity)),
  );

holds(
  'an absent or outdated module, or a test that dies early, makes no finding about another more severe',
  fc.tuple(uses, fc.constantFrom(null, 'package Acme::First; our $VERSION = 1; 1;', 'die "broken"')),
  async ([picked, first]) => {
    const box = distribution(picked, 'use Acme::First 2;');
    const { findings: whole } = await box.check();
    writeFiles(box.top, { 'site/Acme/First.pm': first });
    const { findings } = await box.check();
    const others = findings.filter(({ module }) => module && module !== 'Acme::First');
    expect(others.filter(({ module }) => gravity(findings, module) > gravity(whole, module))).toEqual([]);
  },
);

holds(
  'an experiment never hides a module and leaves one that requires it',
  fc.constantFrom(
    `use Test::Requires 'Acme::Outer'; use Acme::Inner;`,
    `eval { require Acme::Outer }; eval { require Acme::Inner };`,
    `use Acme::Outer; ok eval { require Acme::Inner };`,
  ),
  async (body) => {
    const watch = `BEGIN { mkdir '$SITE/../unreal' if eval 'require Acme::Outer' and not eval 'require Acme::Inner' }`;
    const box = sandbox(
      {
        cpanfile: `test_requires 'Test::Requires';`,
        ...installRecord('Acme::Outer', { requires: ['Acme::Inner'] }),
        ...installRecord('Acme::Inner'),
        't/a.t': testFile(`${watch}\n${body}`),
      },
      { site: 'Acme::Outer Acme::Inner' },
    );
    const { findings } = await box.check();
    expect([existsSync(join(box.top, 'unreal')), gravity(findings, 'Acme::Inner')]).toEqual([false, 0]);
  },
  4,
);

holds(
  "a line that ran and loaded nothing refutes the scan's reading of it",
  fc.tuple(fc.constantFrom('with', 'extends', 'require_ok'), fc.constantFrom('lib/Demo.pm', 't/a.t')),
  async ([word, file]) => {
    const code = `BEGIN { *${word} = \\&{'Idle::nothing'} } sub Idle::nothing { }\n${word}('Acme::Ghost');\n`;
    const box = sandbox({
      cpanfile: '',
      [file]: file.endsWith('.t') ? `print "1..1\\nok 1\\n"; ${code}` : `${code}1;`,
    });
    box.write({ [file]: box.read(file).replace(`*${word}`, `*{'${word}'}`) });
    const names = async (...args) => (await box.check(...args)).findings.map(({ module }) => module);
    expect(await names('--static')).toContain('Acme::Ghost');
    expect(await names()).not.toContain('Acme::Ghost');
  },
  4,
);

holds(
  'a need has the guards of all the ways that lead to it',
  fc.array(fc.constantFrom('skip', 'probe', 'none'), { minLength: 1, maxLength: 3 }),
  async (guards) => {
    const calls = {
      skip: `SKIP: { eval { require Acme::X } or skip 'no', 1; Helper::open_it() }`,
      probe: `my $has = eval 'require Acme::' . 'X';\nif ($has) {\nHelper::open_it();\n}`,
      none: 'Helper::open_it();',
    };
    const tests = guards.map((guard, at) => [
      `t/${at}.t`,
      testFile(`use lib 't/lib'; use Helper;\n${calls[guard]}`),
    ]);
    const box = sandbox(
      {
        cpanfile: '',
        't/lib/Helper.pm': 'package Helper; sub open_it { require Acme::X } 1;',
        ...Object.fromEntries(tests),
      },
      { site: 'Acme::X' },
    );
    expect(gravity((await box.check()).findings, 'Acme::X')).toBe(guards.includes('none') ? 2 : 0);
  },
);

holds(
  'a finding that follows from another is told inside that one',
  fc.tuple(fc.subarray(['Parser', 'Head', 'Body::Part'], { minLength: 1 }), fc.boolean()),
  async ([tails, isOutdated]) => {
    const parts = tails.map((tail) => `Acme::Kit::${tail}`);
    const box = sandbox(
      {
        cpanfile: `requires 'Acme::Kit', 2;`,
        ...(isOutdated ? installRecord('Acme::Kit') : {}),
        ...demo(parts.map((name) => `use ${name};`).join('\n')),
      },
      { site: isOutdated ? 'Acme::Kit=1' : '' },
    );
    const { findings, loud } = await box.check('--static');
    expect([loud, findings[0].rule]).toEqual([[], 'not-installed']);
    for (const name of parts) expect(findings[0].message).toContain(name);
  },
);

holds(
  'the same commit gets the same report on any date',
  fc.tuple(uses, fc.integer({ min: 2001, max: 2090 })),
  async ([picked, year]) => {
    const box = distribution(picked);
    box.write({
      'lib/Demo/Dated.pm': `use Mojo::File 'path'; use Path::Tiny; Path::Tiny->mkdir; path()->realpath;`,
    });
    box.write({ cpanfile: `${box.read('cpanfile')} requires 'Mojolicious'; requires 'Path::Tiny';` });
    const clock = `const Real = Date, at = Real.UTC(${year}); Date = class extends Real { constructor(...a) { super(...(a.length ? a : [at])) } static now() { return at } }`;
    writeFiles(box.top, { 'clock.cjs': clock });
    const on = (env) => box.run(['check', '--static', '--format', 'json'], { env });
    expect((await on({ NODE_OPTIONS: `--require ${box.top}/clock.cjs` })).stdout).toBe((await on({})).stdout);
  },
  4,
);

holds(
  'new against old compares what is wrong, not how sure the audit was',
  fc.tuple(uses, fc.constantFrom(`requires $_ for @ARGV;`, `do './more';`)),
  async ([picked, computed]) => {
    const box = distribution(picked);
    const plain = box.read('cpanfile');
    box.write({ cpanfile: `${plain}\n${computed}` });
    const base = box.commit();
    box.write({ cpanfile: plain });
    const { findings, status } = await box.check('--static', '--base', base, '--only-new');
    expect([status, findings.filter((each) => each.new)]).toEqual([0, []]);
    expect(findings.some(({ severity }) => severity === 'error')).toBe(true);
  },
);
