// The instructions that tracing adds to a test, counted by valgrind. This runs the distribution's code.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CLI, median, usage } from './measure.js';

const [folder, ...tests] = process.argv.slice(2);
if (tests.length === 0) usage('bench/tracer.js DISTRIBUTION TEST…');

const out = mkdtempSync(join(tmpdir(), 'bench-'));
const hex = (text) => Buffer.from(text).toString('hex');
const env = { ...process.env, PERL_HASH_SEED: '1', PERL_PERTURB_KEYS: '0' };
const isInstalled = (module) => spawnSync('perl', [`-m${module}`, '-e1']).status === 0;
const tracers = [
  [
    'prereq-audit',
    `-I${join(dirname(CLI), 'perl')}`,
    `-MPrereqAuditTracer=${hex(out)},${hex(realpathSync(folder))}`,
  ],
  ...['TraceUse', 'Modlist']
    .filter((name) => isInstalled(`Devel::${name}`))
    .map((name) => [`Devel::${name}`, `-d:${name}`]),
];

function instructions(test, switches) {
  const args = [
    '--tool=callgrind',
    `--callgrind-out-file=${join(out, 'callgrind.%p')}`,
    'perl',
    '-Ilib',
    ...switches,
    test,
  ];
  const { stderr } = spawnSync('valgrind', args, { cwd: folder, env, encoding: 'utf8' });
  return [...stderr.matchAll(/Collected : (\d+)/g)].reduce((sum, [, count]) => sum + Number(count), 0);
}

const percent = (share) => `+${(share * 100).toFixed(1)}%`;
const rows = tests.map((test) => {
  const bare = instructions(test, []);
  const added = tracers.map(([, ...switches]) => instructions(test, switches) / bare - 1);
  const shares = tracers.map(([name], at) => `${name} ${percent(added[at])}`);
  console.log(`${test}: ${(bare / 1e6).toFixed(0)} million instructions; ${shares.join(', ')}`);
  return added;
});
tracers.forEach(([name], at) => {
  const shares = rows.map((row) => row[at]);
  console.log(`${name}: median ${percent(median(shares))}, most ${percent(Math.max(...shares))}`);
});
rmSync(out, { recursive: true });
