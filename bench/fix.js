// Whether the time of `fix` grows with its work: 1,500 fixes against 150, in each kind of build file.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { audit, compare, seconds } from './measure.js';

const WRITERS = {
  cpanfile: (modules) => modules.map((name) => `requires '${name}', '1.0';\n`).join(''),
  'Makefile.PL': (modules) =>
    `WriteMakefile(\n  NAME => 'Demo',\n  PREREQ_PM => {\n${modules.map((name) => `    '${name}' => '1.0',\n`).join('')}  },\n);\n`,
  'dist.ini': (modules) =>
    `name = Demo\n[@Basic]\n[Prereqs]\n${modules.map((name) => `${name} = 1.0\n`).join('')}`,
  'cpm.yml': (modules) =>
    `prereqs:\n  runtime:\n    requires:\n${modules.map((name) => `      ${name}: { version: '1.0' }\n`).join('')}`,
};

/** Every other module is declared too low, and the rest not at all. */
function fixing(file, count) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  try {
    const modules = Array.from({ length: count }, (_, at) => `Maker${1000 + at}::Tool`);
    mkdirSync(join(folder, 'lib'));
    writeFileSync(
      join(folder, 'lib/Demo.pm'),
      `package Demo;\n${modules.map((name) => `use ${name} 2.0;\n`).join('')}1;\n`,
    );
    writeFileSync(join(folder, file), WRITERS[file](modules.filter((_, at) => at % 2 === 0)));
    const time = seconds(audit('fix', '--static', folder));
    if (readFileSync(join(folder, file), 'utf8').match(/2\.0/g)?.length !== count)
      throw new Error(`${file} was not fixed.`);
    return time;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

for (const file of Object.keys(WRITERS))
  compare(
    { [`${file}, 1,500 fixes`]: () => fixing(file, 1500), [`${file}, 150 fixes`]: () => fixing(file, 150) },
    3,
  );
