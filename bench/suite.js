// A whole check against the test run that it can replace. This runs the distribution's code.
import { cpSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit, compare, seconds, usage } from './measure.js';

const [folder, rounds = 3] = process.argv.slice(2);
if (!folder) usage('bench/suite.js DISTRIBUTION [ROUNDS]');

function inCopy(command) {
  const copy = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    cpSync(folder, copy, { recursive: true });
    return seconds(['sh', '-c', command], { cwd: copy, env: { PERL_MM_USE_DEFAULT: '1', ...process.env } });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

compare(
  {
    'prereq-audit check --jobs 2': () => seconds(audit('check', folder, '--jobs', '2')),
    'prove -l -j2 -r t': () => inCopy('prove -l -j2 -r t'),
    ...(existsSync(join(folder, 'Makefile.PL')) && {
      'perl Makefile.PL; make test': () => inCopy('perl Makefile.PL && make test'),
    }),
  },
  Number(rounds),
);
