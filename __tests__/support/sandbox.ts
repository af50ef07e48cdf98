import { execFileSync, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { PROJECT, temporaryFolder, writeFiles } from './folders';

export const CLI = join(PROJECT, 'dist/cli.js');
export const ARCH = perl('use Config; print $Config{archname}');

export function perl(code, input = '', ...args) {
  return execFileSync('perl', ['-e', code, ...args], { input, encoding: 'utf8', maxBuffer: 1 << 28 });
}

/** The environment without whatever a real runner around the tests has set. */
export function cleanEnvironment() {
  const isOurs = (name) =>
    /^(GITHUB_|RUNNER_|INPUT_|ACTIONS_|PERL5|FORCE_COLOR|NO_COLOR|NODE_OPTIONS|https?_proxy)/i.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
}

export function start(program, args, { input = '', ...options }) {
  const child = spawn(program, args, options);
  const output = { stdout: [], stderr: [] };
  child.stdout.on('data', (data) => output.stdout.push(data));
  child.stderr.on('data', (data) => output.stderr.push(data));
  child.stdin.on('error', () => undefined).end(input);
  const ended = new Promise((resolve) =>
    child.on('close', (status) => {
      const bytes = Buffer.concat(output.stdout);
      resolve({ status, bytes, stdout: bytes.toString(), stderr: Buffer.concat(output.stderr).toString() });
    }),
  );
  return Object.assign(ended, { child });
}

export const demo = (body) => ({ 'lib/Demo.pm': `package Demo;\n${body}\n1;\n` });
export const testFile = (body) => `use Test::More 'no_plan';\n${body}\nok 1;\n`;
/** Loads a module by a name that no scan can see. */
export const hidden = (name) => `require(join('/', 'Acme', ucfirst '${name.toLowerCase()}') . '.pm');`;

/**
 * Lays out a distribution. `site` lists trivial modules to install outside it, as `Name` or `Name=1.5`;
 * richer ones are files under `site/`. It gets a main module and a test that loads it, unless it has them.
 */
export function sandbox(files, { site = '', folder = 'Demo' } = {}) {
  const top = temporaryFolder();
  const [root, library, scratch] = [join(top, folder), join(top, 'site'), join(top, 'tmp')];
  const hasTest = Object.keys(files).some((name) => /^t\/.*\.t$/.test(name));
  const all = { ...demo(''), ...(hasTest ? {} : { 't/load.t': testFile('use Demo;') }), ...files };
  for (const [module, version = '1.00'] of site
    .split(' ')
    .filter(Boolean)
    .map((word) => word.split('='))) {
    all[`site/${module.replaceAll('::', '/')}.pm`] =
      `package ${module};\nour $VERSION = '${version}';\nsub new { bless {}, shift }\n1;\n`;
  }
  for (const [name, content] of Object.entries(all)) {
    writeFiles(name.startsWith('site/') ? top : root, {
      [name]: typeof content === 'string' ? content.replaceAll('$SITE', library) : content,
    });
  }
  for (const each of [scratch, library]) fs.mkdirSync(each, { recursive: true });
  const env = {
    ...cleanEnvironment(),
    PERL5LIB: library,
    TMPDIR: scratch,
    XDG_CACHE_HOME: join(top, 'cache'),
  };
  const run = (args, options = {}) =>
    start(process.execPath, [CLI, ...args], { cwd: root, ...options, env: { ...env, ...options.env } });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd: root,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();

  return {
    top,
    root,
    scratch,
    env,
    run,
    git,
    read: (name) => fs.readFileSync(join(root, name), 'utf8'),
    write: (more) => writeFiles(root, more),
    commit() {
      if (!fs.existsSync(join(root, '.git'))) git('init', '-q', '-b', 'main');
      git('add', '-A');
      git('commit', '-q', '--allow-empty', '-m', 'change');
      return git('rev-parse', 'HEAD');
    },
    async check(...args) {
      const result = await run(['check', '--format', 'json', ...args]);
      if (result.status === 2) throw new Error(result.stderr);
      const report = JSON.parse(result.stdout);
      return {
        ...result,
        report,
        findings: report.findings,
        loud: summarise(report.findings.filter(({ severity }) => severity !== 'note')),
      };
    },
  };
}

export function summarise(findings) {
  return findings.map(({ severity, rule, module, phase }) =>
    [severity, rule, module, phase].filter(Boolean).join(' '),
  );
}

export function snapshotOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => {
      const path = join(folder, name);
      return fs.lstatSync(path).isFile() ? `${name}:${fs.readFileSync(path, 'latin1')}` : name;
    });
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 25));
}

/**
 * One test for each case. `want` is every error and warning; `notes` must be among the notes; `first`
 * is matched against the first finding; `silent` modules and the `none` rule have no finding.
 * Without a build file among `files`, `cpanfile` is the cpanfile.
 */
export function verdicts(cases) {
  test.concurrent.each(Object.entries(cases))(
    '%s',
    async (
      _,
      { files = {}, cpanfile = '', site, args = [], want = [], notes = [], silent = [], none, first },
    ) => {
      const declares = Object.keys(files).some((name) =>
        /^(Makefile\.PL|Build\.PL|dist\.ini|META\.\w+)$/.test(name),
      );
      const box = sandbox({ ...(declares && !cpanfile ? {} : { cpanfile }), ...files }, { site });
      const before = snapshotOf(box.root);
      const { loud, findings, status } = await box.check(...args);
      expect(loud).toEqual(want);
      expect(status).toBe(want.some((line) => line.startsWith('error')) ? 1 : 0);
      expect(summarise(findings)).toEqual(expect.arrayContaining(notes.map((note) => `note ${note}`)));
      expect(
        findings.filter(({ module, rule }) => silent.includes(module) && rule !== 'unused-import'),
      ).toEqual([]);
      expect(findings.filter(({ rule }) => rule === none)).toEqual([]);
      if (first) expect(findings[0]).toMatchObject(first);
      expect(snapshotOf(box.root)).toEqual(before);
    },
  );
}
