/** Learns what a build file or a cpanfile declares by running it. The text supplies the lines. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { FileTree } from '../../model/file-tree';
import { LIMITS } from '../../model/limits';
import { declaration, type Declaration, type Manifest, type Relationship } from '../../model/manifest';
import { isPhase } from '../../model/phase';
import { readBuildFile, type BuildFile } from '../../read/manifest/build-file';
import { refuseIfPerlDid } from '../../read/manifest/compile-fault';
import { computedTable } from '../../read/manifest/computed';
import { cpanfileRefusal, readCpanfile } from '../../read/manifest/cpanfile';
import { readLayout } from '../../read/manifest/layout';
import { readMeta } from '../../read/manifest/meta';
import { readTables } from '../../read/manifest/tables';
import { declaringText } from '../../read/manifest/text';
import { tokenize } from '../../read/syntax/tokenize';
import { PERL_FOLDER, readIfThere } from '../../system/files';
import { run } from '../../system/run';
import { explainFailure } from '../failure';
import type { Workspace } from '../workspace';
import type { Builder, Configured } from './builder';
import { mergeDeclarations } from './merge';

/** These tools predate TEST_REQUIRES and test_requires, and leave them out of MYMETA.json. */
const DROPS_TABLES = /MakeMaker version 6\.(?:5|6[0-3])|Module::Build version 0\.(?:3|4(?:0(?:0[0-3])?)?\b)/;

export async function runBuildFile(file: string, tree: FileTree, builder: Builder): Promise<BuildFile> {
  const read = readBuildFile(file, tree);
  const { manifest, tokens, written } = read;
  const needsMeta = read.readsMeta || tokens.some(({ text }) => /(?<!MY)META\.(?:json|yml)/.test(text));
  const configured = await builder.configure(file, needsMeta);
  const { fault, output, products } = configured;
  if (fault) refuseIfPerlDid(file, manifest.kind, output);
  const tried = { ...read, fault, layout: readLayout(tokens, products.get('Makefile'), tree) };
  const ran = await declaredByRun(configured);
  if (!ran) return tried;

  // Module::Install leaves out of MYMETA what `auto_install` skipped, and a Makefile's head only has some tables.
  const reported = products.get('MYMETA.json');
  const isWhole =
    manifest.kind !== 'module-install' && reported !== undefined && !DROPS_TABLES.test(reported);
  return { ...tried, isKnown: true, manifest: asRun(manifest, mergeDeclarations(ran, written, isWhole)) };
}

function asRun(read: Manifest, declarations: Declaration[]): Manifest {
  return { ...read, declarations, complete: true, unevaluated: [] };
}

async function declaredByRun({ products }: Configured): Promise<Declaration[] | null> {
  const unplaced = (declarations: Declaration[]) => declarations.map((each) => ({ ...each, place: null }));
  for (const file of ['MYMETA.json', 'MYMETA.yml']) {
    const text = products.get(file);
    if (text) return unplaced((await readMeta(file, text)).declarations);
  }
  // An old MakeMaker writes no MYMETA, but repeats its arguments in the Makefile's head.
  const head = products
    .get('Makefile')
    ?.match(/^# +[A-Z_]+ => .*/gm)
    ?.map((line) => line.slice(1));
  return head
    ? unplaced(readTables('Makefile', tokenize(head.join(','))).entries.map((entry) => entry.declaration))
    : null;
}

export async function runCpanfile(file: string, tree: FileTree, workspace: Workspace): Promise<Manifest> {
  const { scratch, perl, root, env } = workspace;
  const { manifest, refusal } = readCpanfile(file, tree);
  const [source, result] = [scratch.name('cpanfile'), scratch.name('declared')];
  writeFileSync(source, declaringText(file, tree));
  const argv = [perl.path, join(PERL_FOLDER, 'read-cpanfile.pl'), source, result];
  const exit = await run(scratch, { argv, cwd: root, env }, LIMITS.configureSeconds);
  const rows = readIfThere(result);
  if (rows === null) {
    const cause = explainFailure(workspace, exit, LIMITS.configureSeconds);
    const doubt = `${file} was stopped, as ${cause}, so its text was read instead.`;
    if (exit.stopped && !refusal)
      return { ...manifest, complete: false, unevaluated: [{ ...computedTable(file, tree), doubt }] };
    throw cpanfileRefusal(file, /\bcpanfile line (\d+)/.exec(cause)?.[1], cause);
  }
  const ran = rows
    .split(/\r?\n/)
    .filter(Boolean)
    .map((row) => {
      const [module = '', range = '0', phase = '', relationship, feature, line] = row.split('\t');
      return declaration({
        module,
        range,
        phase: isPhase(phase) ? phase : 'develop',
        relationship: relationship as Relationship,
        feature: feature || null,
        place: { file, line: Number(line) || 1 },
      });
    });
  return asRun(manifest, mergeDeclarations(ran, manifest.declarations));
}
