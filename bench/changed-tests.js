// --tests changed on the newest commits that touch code: its time over `prove -j2`, and its new errors against a full
// run's, as committed and with a computed load planted in each changed Perl file. This runs the distribution's code.
// Full runs are slow, so only every Nth commit gets them.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { audit, median, seconds, usage } from './measure.js';

const [checkout, commits = 50, every = 1] = process.argv.slice(2);
if (!checkout) usage('bench/changed-tests.js CHECKOUT [COMMITS] [N]');

const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
const [cwd, site] = [join(scratch, 'checkout'), join(scratch, 'site')];
execFileSync('git', ['clone', '--quiet', '--shared', checkout, cwd]);
mkdirSync(site);
const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8' }).split('\n').filter(Boolean);
const env = { ...process.env, PERL5LIB: [site, process.env.PERL5LIB].filter(Boolean).join(delimiter) };

function check(tests) {
  const [node, ...args] = audit(
    'check',
    '--base',
    'HEAD^',
    '--only-new',
    '--jobs',
    '2',
    '--format',
    'json',
    '--tests',
    tests,
  );
  const started = performance.now();
  const { stdout } = spawnSync(node, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 });
  const { findings, selection } = JSON.parse(stdout);
  const errors = findings.filter((each) => each.new && each.severity === 'error');
  const summary = errors.map(({ rule, module, phase }) => `${rule} ${module} ${phase}`).join(', ');
  return { seconds: (performance.now() - started) / 1000, errors: summary, selection };
}

/** In the last sub of a file, where only some of the tests that load it get, and at its top. */
function plant(file, number) {
  const load = (name) => {
    writeFileSync(join(site, `${name}${number}.pm`), '1;\n');
    return `require(join('', '${name}', ${number}, '.pm'));`;
  };
  const text = readFileSync(join(cwd, file), 'latin1');
  const [code] = text.split(/^(?:=[a-z]|__END__|__DATA__)/m);
  const planted = code
    .replace(/^([^]*\nsub \w+\s*\{)/, (head) => `${head} ${load('InSub')}`)
    .replace(/^use .*;$/m, (line) => `${line} ${load('AtTop')}`);
  writeFileSync(join(cwd, file), planted + text.slice(code.length), 'latin1');
}

const prove = median([1, 2, 3].map(() => seconds(['prove', '-l', '-j2', '-r', 't'], { cwd, env })));
const shares = [];
let [compared, differing] = [0, 0];
const compare = (label, changed) => {
  const full = check('all');
  compared++;
  if (full.errors !== changed.errors)
    console.log(`${label} differs (${++differing}): ${changed.errors} / ${full.errors}`);
};
git('log', '--no-merges', '--format=%h', `-${commits}`, '--', '*.pm', '*.t', '*.pl').forEach((commit, at) => {
  git('clean', '-qfdx');
  git('checkout', '--quiet', '--force', commit);
  const changed = check('changed');
  const { ran, of, reason } = changed.selection;
  shares.push(changed.seconds / prove);
  console.log(`${commit} ${changed.seconds.toFixed(1)} s, ${ran} of ${of}: ${reason}`);
  if (at % every !== 0) return;
  compare(commit, changed);
  git('diff', '--name-only', 'HEAD^', '--', '*.pm', '*.t')
    .filter((file) => existsSync(join(cwd, file)))
    .forEach(plant);
  compare(`${commit} with planted loads`, check('changed'));
});
const mean = shares.reduce((sum, share) => sum + share) / shares.length;
console.log(
  `prove -j2: ${prove.toFixed(1)} s. Over that: median ${median(shares).toFixed(2)}, mean ${mean.toFixed(2)}.`,
);
console.log(`New errors differ in ${differing} of ${compared} comparisons.`);
rmSync(scratch, { recursive: true });
