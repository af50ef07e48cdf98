// Time and memory against the size of a generated distribution.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CLI } from './measure.js';

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("RSS",process.resourceUsage().maxRSS))';
const nameOf = (at) => `Big::Part${at % 100}::M${at}`;
const body = Array.from(
  { length: 40 },
  (_, at) =>
    `sub task_${at} {\n    my ($self, %args) = @_;\n    return first { $_ > ${at} } map { $args{$_} / 2 } keys %args;\n}\n`,
).join('\n');

function measure(label, { modules, tests = 0, foreign = 0, assets = 0 }) {
  const root = mkdtempSync(join(tmpdir(), 'bench-'));
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  write('cpanfile', `requires 'perl', '5.010';\n`);
  for (let at = 0; at < modules; at++) {
    const parent = at > 0 ? `use ${nameOf(at >> 1)};\nsub parent { ${nameOf(at >> 1)}->task_1 }` : '';
    write(
      `lib/${nameOf(at).replaceAll('::', '/')}.pm`,
      `package ${nameOf(at)};\nuse strict;\nuse List::Util 'first';\n${parent}\n${body}\n1;\n`,
    );
  }
  for (let at = 0; at < tests; at++)
    write(`t/${at}.t`, `use Test::More;\nuse ${nameOf(at % modules)};\nok 1;\ndone_testing;\n`);
  for (let at = 0; at < foreign; at++)
    write(`${['local', 'node_modules', '.git/objects'][at % 3]}/${at % 200}/F${at}.pm`, body);
  const picture = Buffer.alloc(assets > 0 ? 20_000 : 0, 1);
  for (let at = 0; at < assets; at++)
    write(`static/${at % 200}/a${at}.${['png', 'js', 'css'][at % 3]}`, picture);

  const started = performance.now();
  const { stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, CLI, 'check', root, ...(tests > 0 ? ['--jobs', '2'] : ['--static'])],
    { encoding: 'utf8' },
  );
  console.log(
    `${label.padEnd(44)}${((performance.now() - started) / 1000).toFixed(2).padStart(7)} s${(Number(/RSS (\d+)/.exec(stderr)[1]) / 1024).toFixed(0).padStart(6)} MB`,
  );
  rmSync(root, { recursive: true });
}

for (const modules of [1000, 10_000]) measure(`${modules} modules, --static`, { modules });
for (const tests of [200, 2000]) measure(`${tests} tests`, { modules: 200, tests });
measure('1 test', { modules: 10, tests: 1 });
measure('1 test, 30000 files in local/ and the like', { modules: 10, tests: 1, foreign: 30_000 });
measure('10 modules, --static', { modules: 10 });
measure('the same, 30000 files in local/ and the like', { modules: 10, foreign: 30_000 });
measure('the same, 30000 assets of 20 kB', { modules: 10, assets: 30_000 });
