import { readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { micromark } from 'micromark';
import { gfm, gfmHtml } from 'micromark-extension-gfm';
import { finding } from '../../../src/model/finding';
import { markdownReport } from '../../../src/write/report/markdown';
import { sarifReport } from '../../../src/write/report/sarif';
import { textReport } from '../../../src/write/report/text';
import { PROJECT } from '../../support/folders';
import { CLI, cleanEnvironment, demo, sandbox, start } from '../../support/sandbox';

const example = (args, env = {}) =>
  start(process.execPath, [CLI, 'check', 'example', ...args], {
    cwd: PROJECT,
    env: { ...cleanEnvironment(), ...env },
  });
const render = (markdown) =>
  micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] });
const steady = (text) => text.replace(/perl 5\.\d+(\.\d+)? \(\w+\)/, 'this perl');

function reportOf(findings, more = {}) {
  return {
    verdict: 'fail',
    gate: { failOn: 'error', onlyNew: false },
    distribution: { name: 'Demo', manifests: ['cpanfile'], computed: [] },
    files: { judged: 1, others: [] },
    missing: [],
    perl: { version: '5.036', os: 'linux' },
    tests: null,
    failedTests: [],
    counts: { error: findings.length, warning: 0, note: 0 },
    findings,
    notices: [],
    base: null,
    patch: null,
    ...more,
  };
}

test.each(['text', 'markdown'])('the example as %s', async (format) => {
  const { stdout, status } = await example(['--format', format]);
  expect([status, steady(stdout)]).toMatchSnapshot();
});

test('colour is for terminals, and NO_COLOR wins', async () => {
  expect((await example([], { FORCE_COLOR: '1' })).stdout).toContain('\u001b[31m');
  expect((await example([], { FORCE_COLOR: '1', NO_COLOR: '1' })).stdout).not.toContain('\u001b');
});

test('SARIF is valid, and has what code scanning asks for', async () => {
  const require = createRequire(import.meta.url);
  const folder = dirname(require.resolve('@microsoft/jest-sarif'));
  const schema = JSON.parse(readFileSync(join(folder, 'schemas/sarif-2.1.0-rtm.5.json'), 'utf8'));
  // The schema names a draft and patterns that today's Ajv does not take as they are.
  const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile({
    ...schema,
    $schema: undefined,
    id: undefined,
  });
  const log = JSON.parse((await example(['--format', 'sarif'])).stdout);
  expect(validate(log) || validate.errors).toBe(true);
  expect(validate({ ...log, runs: [{ results: [] }] })).toBe(false);
  const [{ results, tool }] = log.runs;
  expect(results[0]).toMatchObject({
    level: 'error',
    partialFingerprints: { 'prereqAudit/v1': expect.stringMatching(/^[0-9a-f]{64}$/) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: expect.stringMatching(/lib\/Greeter\/Remote.pm$/) },
          region: { startLine: 4 },
        },
      },
    ],
  });
  expect(Object.keys(results[0].partialFingerprints)).toHaveLength(1);
  expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({
    id: 'undeclared',
    help: { text: expect.any(String) },
  });
});

test('a thousand findings fit a comment, errors first', () => {
  const many = Array.from({ length: 1000 }, (_, at) =>
    finding({
      rule: 'undeclared',
      severity: at < 500 ? 'error' : 'warning',
      module: `Acme::M${at}`,
      message: `Acme::M${at} ${'word '.repeat(60)}`,
      evidence: [{ file: 'lib/A.pm', line: at }],
    }),
  );
  const text = markdownReport(reportOf(many, { patch: '+x\n'.repeat(20000) }), { limit: 65000 });
  expect(text.length).toBeLessThanOrEqual(65000);
  expect(text).toMatch(/^### ❌.*500 findings block[^]*Acme::M0`[^]*more\. The JSON report/);
  expect(text).not.toContain('Acme::M500');
});

const hostile = fc
  .array(
    fc.constantFrom(
      ...'`|\\<>[]()*_~#@!&$-+=:"\n\r '.split(''),
      '<img src=x>',
      '</details>',
      '@team',
      '#12',
      'GH-3',
      'https://x.org',
      'www.x.org',
      ':smile:',
      '```',
      '\n::error::x',
      '##[error]',
      '\u001b[2J',
      'a',
      '1.',
    ),
    { maxLength: 12 },
  )
  .map((parts) => parts.join(''));

test('text from the repository stays text', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      const place = { file: text, line: 1 };
      const one = finding({
        rule: 'undeclared',
        severity: 'error',
        module: `M${text}`,
        message: text,
        required: text,
        declared: text,
        installed: text,
        impact: 'breaks',
        source: text,
        paste: text,
        evidence: [place],
        manifest: place,
      });
      const base = {
        commit: text,
        changes: [
          {
            module: text,
            phase: 'test',
            file: text,
            from: text,
            to: text,
            required: text,
            distribution: text,
            brings: 1,
          },
        ],
      };
      const report = reportOf([one], {
        distribution: { name: text, manifests: [], computed: [] },
        files: { judged: 1, others: [{ file: text, reason: text }] },
        failedTests: [{ name: text, reason: text }],
        notices: [text],
        patch: text,
        base,
        perl: { version: text, os: text },
      });

      const html = render(markdownReport(report, { label: text, prefix: text }));
      expect(
        html
          .match(/<\/?\w+/g)
          .filter(
            (tag) =>
              !/^<\/?(h3|details|summary|code|pre|strong|br|sub|p|ul|li|h4|table|thead|tbody|tr|th|td)$/.test(
                tag,
              ),
          ),
      ).toEqual([]);
      const amounts = ['<li>', '<tr>', '<td>', '<strong>'].map((tag) => html.split(tag).length - 1);
      expect(amounts).toEqual([1, 4, 4 + 7, text ? 2 : 1]);
      expect(html.replace(/<code[^>]*>.*?<\/code>/gs, '')).not.toMatch(/@\w|#\d|GH-|https:|www\.|:smile:|\$/);
      expect(textReport(report, { width: 44 })).not.toMatch(/^\s*::|##\[|[^\P{Cc}\n]/mu);
    }),
    { seed: 6, numRuns: 400 },
  );
});

test('one error among 150 absent modules and 150 notes is read at a glance', async () => {
  const names = (kind) => Array.from({ length: 150 }, (_, at) => `Acme::${kind}${at}`);
  const box = sandbox({
    cpanfile: names('Absent')
      .map((name) => `requires '${name}';`)
      .join('\n'),
    ...demo(
      [
        'use Acme::Forgotten;',
        ...names('Absent').map((name) => `use ${name};`),
        ...names('Maybe').map((name) => `eval { require ${name} };`),
      ].join('\n'),
    ),
  });
  const { stdout } = await box.run(['check']);
  expect(stdout.split('\n').length).toBeLessThan(15);
  expect(stdout).toMatch(/^error.*Acme::Forgotten[^]*150 required modules are not installed.*\n.*cpanm /);
  expect((await box.run(['check', '--verbose'])).stdout.match(/^(note|warning)\[\S+ \S+:\d/gm)).toHaveLength(
    300,
  );
});

test('a clean run says one line', async () => {
  const box = sandbox({ cpanfile: "requires 'perl', '5.014';", 'examples/a.pl': '1;' });
  for (const args of [[], ['--static']])
    expect((await box.run(['check', ...args])).stdout).toMatch(
      /^Passed: Demo has no findings\. .* not checked: examples\/a.pl\.\n$/,
    );
});

test('the comment has an open table of what the change does to the prerequisites', async () => {
  const record = (name, requires) => ({
    [`site/.meta/Acme-${name}-1.00/install.json`]: JSON.stringify({ provides: { [`Acme::${name}`]: {} } }),
    [`site/.meta/Acme-${name}-1.00/MYMETA.json`]: JSON.stringify({ prereqs: { runtime: { requires } } }),
  });
  const box = sandbox(
    {
      cpanfile: "requires 'Acme::Old'; requires 'List::Util', '1.45';",
      ...record('New', { 'Acme::Old': 0, 'Acme::Extra': 0 }),
      ...record('Old', {}),
      ...record('Extra', {}),
    },
    { site: 'Acme::New Acme::Old Acme::Extra' },
  );
  const base = box.commit();
  box.write({
    cpanfile: "requires 'Acme::New', '0.9'; requires 'List::Util', '1.50';",
    ...demo("use Acme::New 0.5; use List::Util 'uniq'; uniq();"),
  });
  const { stdout } = await box.run(['check', '--base', base, '--format', 'markdown']);
  expect(stdout).not.toContain('<details>');
  expect(stdout.split('\n').filter((line) => line.startsWith('| `'))).toEqual([
    '| `Acme::New` | runtime | — | `0.9` | `0.5` | `Acme-New` | 1 more |',
    '| `Acme::Old` | runtime | any | — |  | `Acme-Old` |  |',
    '| `List::Util` | runtime | `1.45` | `1.50` | `1.45` | `Scalar-List-Utils` |  |',
  ]);
});

describe('alerts', () => {
  const checkout = { root: PROJECT, prefix: '' };
  const one = (fields) => finding({ rule: 'undeclared', severity: 'error', message: 'm', ...fields });

  test('no backslash lets SARIF text become a link', () => {
    const { runs } = JSON.parse(sarifReport(reportOf([one({ message: '\\[a\\](1)' })]), checkout));
    expect(runs[0].results[0].message.text).toBe('\\\\\\[a\\\\\\](1)');
  });

  test('SARIF keeps the 25,000 gravest results, and says so', () => {
    const notes = Array.from({ length: 25_000 }, () => one({ severity: 'note' }));
    const [{ results, invocations }] = JSON.parse(sarifReport(reportOf([...notes, one()]), checkout)).runs;
    expect([results.length, results[0].level]).toEqual([25_000, 'error']);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('left out');
  });

  test("GitLab's report counts paths from the repository's top, through links", async () => {
    const box = sandbox({
      'dist/cpanfile': '',
      'dist/lib/A.pm': '\nuse Acme::X; use Acme::Y;',
      'common/B.pm': 'use Acme::Z;',
    });
    symlinkSync('../../common/B.pm', join(box.root, 'dist/lib/B.pm'));
    box.commit();
    const { stdout, status } = await box.run(['check', 'dist', '--static', '--format', 'gitlab']);
    const entries = JSON.parse(stdout).filter(({ severity }) => severity === 'major');
    expect([status, new Set(entries.map(({ fingerprint }) => fingerprint)).size]).toEqual([1, 3]);
    expect(entries.slice(1)).toMatchObject([
      {
        check_name: 'undeclared',
        description: expect.stringContaining('Acme::Y'),
        location: { path: 'dist/lib/A.pm', lines: { begin: 2 } },
      },
      { location: { path: 'common/B.pm', lines: { begin: 1 } } },
    ]);
  });
});
