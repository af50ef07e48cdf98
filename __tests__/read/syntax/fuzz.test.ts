import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { editorFor, fixFile } from '../../../src/write/fix/fix-file';
import { readManual } from '../../../src/read/installed/manual';
import { readInterface } from '../../../src/read/installed/module-interface';
import { readManifests } from '../../../src/read/manifest/read-manifests';
import { AuditError } from '../../../src/model/audit-error';
import { scanSource } from '../../../src/read/scan/scan-source';
import { parseConfig } from '../../../src/settings/config-file';
import { TokenIndex } from '../../../src/read/syntax/token-index';
import { tokenize, tokenizeToTable } from '../../../src/read/syntax/tokenize';
import { parseEvents } from '../../../src/run/trace/events';
import { parseTraceFile } from '../../../src/read/traces/trace-file';
import { mutationsOf, soup } from '../../support/mutations';
import { PROJECT } from '../../support/folders';

// FUZZ_RUNS and FUZZ_SEED make a longer or another run.
const options = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };
const read = (path) => readFileSync(join(PROJECT, path), 'utf8');
const isRefusal = (error) => expect(error).toBeInstanceOf(AuditError);

test('any text gives tokens that lie in order, on their lines, and a scan that answers', () => {
  fc.assert(
    fc.property(fc.oneof(soup, mutationsOf(read('src/run/build/read-cpanfile.pl'))), (text) => {
      const { tokens } = tokenize(text);
      const isSound = ({ start, end, line, text: own }, at) =>
        own !== '' &&
        own === text.slice(start, end) &&
        start >= (tokens[at - 1]?.end ?? 0) &&
        line === text.slice(0, start).split('\n').length;
      expect(tokens.filter((token, at) => !isSound(token, at))).toEqual([]);
      const scan = scanSource('x', text);
      expect(['compile', 'load', 'call']).toContain(scan.contextAt(1).timing);
      expect([
        scan.linesNaming('A', true),
        scan.callsOf('function', 'A'),
        readInterface('A', text),
        readManual(text),
      ]).not.toContain(undefined);
    }),
    options,
  );
});

test('rows that held another text give the tokens and the index that fresh ones give', () => {
  const viewOf = (table) => {
    const tokens = table.all;
    const index = new TokenIndex(table);
    const alike = tokens.map(({ text }) => index.anyOf([text]).map((token) => token.index));
    return JSON.stringify([tokens, alike, table.asides], (key, value) =>
      key === 'lines' ? undefined : value,
    );
  };
  fc.assert(
    fc.property(soup, soup, (earlier, text) => {
      const used = tokenizeToTable(earlier.padEnd(text.length, ';'));
      viewOf(used);
      const again = tokenizeToTable(text, 1, used.rows);
      expect(again.rows).toBe(used.rows);
      expect(viewOf(again)).toBe(viewOf(tokenizeToTable(text)));
    }),
    options,
  );
});

test.each([
  [
    'Makefile.PL',
    `my %n = (A => 1, ($x ? (B => 2) : ()));\n$n{C} = 3 if $y;\nWriteMakefile(NAME => 'D', PREREQ_PM => \\%n, META_MERGE => { prereqs => { test => { requires => { qw(E 1) } } } });`,
  ],
  [
    'Makefile.PL',
    `use inc::Module::Install;\nall_from 'lib/D.pm';\nrequires A => 1;\nfeatures X => [-default => 0, B => 2];\nWriteAll;`,
  ],
  ['cpanfile', read('example/cpanfile')],
  [
    'dist.ini',
    'name = D\n[@Filter]\n-bundle = @Basic\n[Prereqs / TestRequires]\nA = 1 ; c\n[AutoPrereqs]\nskip = ^B\n',
  ],
  [
    'META.json',
    '{"name":"D","prereqs":{"runtime":{"requires":{"A":"1"}}},"optional_features":{"f":{"prereqs":{}}}}',
  ],
])('a damaged %s is read or refused, and an edit is made or declined', async (file, sample) => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(soup, mutationsOf(sample)), async (text) => {
      const tree = {
        name: 'D',
        files: [file],
        passedOver: new Map(),
        has: (name) => name === file,
        named: () => [],
        read: (name) => (name === file ? text : null),
      };
      // A dist.ini without a section is another tool's, and declares nothing.
      const count = file === 'dist.ini' && !/^[ \t]*\[/m.test(text) ? 0 : 1;
      await readManifests({ tree, scan: () => null }, null).then(
        ({ manifests }) => expect(manifests).toHaveLength(count),
        isRefusal,
      );
      const { done, byHand } = fixFile(await editorFor(file, text), text, [
        {
          action: 'add',
          module: 'A',
          phase: 'test',
          version: '2',
          from: { phase: 'runtime', relationship: 'requires' },
        },
      ]);
      expect(done.length + byHand.length).toBe(1);
    }),
    options,
  );
});

test('damaged settings are read or refused', () => {
  fc.assert(
    fc.property(
      mutationsOf(
        'ignore:\n  - &a A\n  - { module: *a, rule: unused }\nrules:\n  unused: off\npaths: { test: [a] }\njobs: 2\n',
      ),
      (text) => {
        try {
          parseConfig('f', text);
        } catch (error) {
          isRefusal(error);
        }
      },
    ),
    options,
  );
});

test('a damaged trace is read or named', () => {
  fc.assert(
    fc.property(
      mutationsOf(read('__tests__/formats/trace-1.0.0.json')),
      mutationsOf('P\t1\t/\tt\nA\tA.pm\tc\tt/a.t\t2\t0\nD\tA.pm\t/A.pm\nV\tA\t1\tt/a.t\t3\n'),
      (file, events) => {
        const trace = parseTraceFile(file);
        expect(typeof trace === 'string' || Array.isArray(trace.recordings)).toBe(true);
        expect(
          parseEvents(1, events)
            .asks.flatMap(({ frames }) => frames)
            .every(({ line }) => line >= 1),
        ).toBe(true);
      },
    ),
    { ...options, numRuns: options.numRuns / 5 },
  );
});
