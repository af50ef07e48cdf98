/** Asks the real modules, each in a perl of its own, for what their text leaves open. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unexplainedUses } from '../../judge/needs/api-uses';
import type { Analysis } from '../../judge/needs/needs';
import { keyOf, type ApiAnswers } from '../../model/api-use';
import { groupBy, uniqueBy } from '../../model/collections';
import { LIMITS } from '../../model/limits';
import { leavesTestsOut } from '../../model/trace';
import { PERL_FOLDER, readIfThere } from '../../system/files';
import { inParallel } from '../../system/parallel';
import { run } from '../../system/run';
import type { Runner } from '../runner';
import type { Selection } from '../trace/trace-distribution';

export async function askModules(
  runner: Runner | null,
  analysis: Analysis,
  jobs: number,
  { change }: Selection,
): Promise<ApiAnswers> {
  const answers = new Map<string, boolean>();
  if (!runner) return answers;
  // Where tests are left out to save time, so are the questions about the files that did not change.
  const asked = unexplainedUses(analysis).filter(
    ({ place }) =>
      typeof change !== 'object' || !leavesTestsOut(analysis.recordings) || change.files.includes(place.file),
  );
  const byModule = groupBy(uniqueBy(asked, keyOf), ({ module }) => module);
  await inParallel([...byModule], jobs, async ([module, uses]) => {
    const { scratch, perl, root, env } = runner.workingCopy().workspace;
    const [questions, out] = [scratch.name('questions'), scratch.name('answers')];
    const rows = uses.map(({ kind, name, list, beside }) => [kind, name, list.join(' '), beside.join(' ')]);
    writeFileSync(
      questions,
      rows.map((row) => `${row.map((text) => text.replace(/\s/g, ' ')).join('\t')}\n`).join(''),
    );
    const argv = [perl.path, join(PERL_FOLDER, 'ask-module.pl'), module, questions, out];
    await run(scratch, { argv, cwd: root, env }, LIMITS.askSeconds);
    const said = readIfThere(out) ?? '';
    uses.forEach((use, at) => /[01]/.test(said[at] ?? '') && answers.set(keyOf(use), said[at] === '1'));
  });
  return answers;
}
