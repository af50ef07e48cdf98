/** `tests: changed`: the test files that can reach what differs from the base. */
import { unique } from '../../model/collections';
import type { FileTree } from '../../model/file-tree';
import { LACKS_A_MODULE } from '../../model/finding';
import { count, listOf } from '../../model/wording';
import { isProse, languageIn } from '../../read/scan/languages';
import type { Facts } from '../coverage/facts';
import { faultsOf } from '../judge';
import { severityOf } from '../verdict/severity';
import { Reach } from './reach';

export interface Change {
  files: string[];
  before: FileTree;
}

export interface Choice {
  tests: string[];
  /** Completes "because …". */
  reason: string;
  /** Once those have run: more tests, if a changed module was not loaded after all. */
  more?(wasSeen: (file: string, tests: readonly string[]) => boolean): string[];
}

/** A string in place of the change says why there is none. */
export function chooseTests(facts: Facts, tests: string[], change: Change | string): Choice {
  const everything = (reason: string) => ({ tests, reason });
  if (typeof change === 'string') return everything(change.replace(/^./, (letter) => letter.toLowerCase()));
  const { tree, roles, scopes, manifests, settings } = facts;
  const phasesOf = (file: string) => scopes.flatMap(({ phase, files }) => (files.has(file) ? phase : []));
  const changed = change.files.filter((file) => !isIdle(file, facts, change.before));
  const steering = changed.find(
    (file) =>
      file === settings.configFile ||
      /^(?:META\.\w+|cpanfile.*|dist\.ini)$/.test(file) ||
      manifests.some((each) => each.file === file) ||
      phasesOf(file).some((phase) => phase === 'configure' || phase === 'build'),
  );
  if (steering) return everything(`${steering} has changed, which bears on every test`);
  if (settings.testCommand && changed.length > 0)
    return everything('a test-command cannot be told which tests to run');

  const reach = new Reach(facts);
  const reaching = (file: string) => tests.filter((test) => reach.from(test).has(file));
  const isModule = (file: string) => roles.roots.get(file)?.kind === 'module';
  const unknown = changed.find(
    (file) =>
      !tree.has(file) ||
      languageIn(tree)(file) !== 'perl' ||
      (!isModule(file) && reaching(file).length === 0),
  );
  if (unknown) return everything(`it is not known which tests read ${unknown}`);

  const chosen = new Set([
    ...changed.flatMap(reaching),
    ...changed.filter(isModule).flatMap((file) => reach.byMadeUpName(file, tests)),
  ]);
  // A test may show that the scan misread a line, so one that is left out must not leave an error standing.
  for (const file of settings.onlyNew || settings.testCommand ? [] : filesWithErrors(facts)) {
    const [first] = reaching(file).sort((a, b) => reach.from(a).size - reach.from(b).size);
    if (first && !reaching(file).some((test) => chosen.has(test))) chosen.add(first);
  }
  const chosenTests = tests.filter((test) => chosen.has(test));
  if (changed.length === 0) {
    const reason = change.files.length > 0 ? 'no code that a test runs has changed' : 'nothing has changed';
    return {
      tests: chosenTests,
      reason: chosen.size > 0 ? `${reason}, but the scan finds errors that they may refute` : reason,
    };
  }
  return {
    tests: chosenTests,
    reason: `${chosen.size < tests.length ? 'only those' : 'all of them'} can reach ${changed.length > 3 ? count(changed.length, 'changed file') : listOf(changed)}`,
    more: (wasSeen) =>
      changed.filter(isModule).every((file) => wasSeen(file, reaching(file)))
        ? []
        : tests.filter((test) => !chosen.has(test) && reach.mayLoadAnything(test)),
  };
}

/** No test can load anything else for this change: to a document, to a manual in the code, or to a test that is not run. */
function isIdle(file: string, { tree, roles }: Facts, before: FileTree): boolean {
  if (file.endsWith('.t') && (!tree.has(file) || roles.roots.get(file)?.phase === 'develop'))
    return !roles.tests.includes(file) && /^x?t\//.test(file);
  const language = tree.has(file) ? languageIn(tree)(file) : null;
  if (language === 'perl')
    return before.has(file) && !file.endsWith('.t') && codeOf(before.read(file)) === codeOf(tree.read(file));
  const isData = /^(?:t|share)\//.test(file) || (file.startsWith('lib/') && !file.endsWith('.pod'));
  return language === null && !isData && (isProse(file) || /^docs?\//.test(file));
}

/** Without its manual, its comment lines and its own version. */
function codeOf(text: string | null): string | symbol {
  if (text === null) return Symbol('unread');
  const [code = '', ...data] = text.split(/^(?=__DATA__)/m);
  const lines = code
    .replace(/^=[a-z][^]*?(?:^=cut\b.*|$(?![^]))/gm, '')
    .replace(/^(?:our )?\$VERSION\s*=\s*['"]?v?[\d._]+['"]?;|^[ \t]*# .*/gm, '');
  return [...lines.split(/\r?\n/).filter((line) => line.trim()), ...data].join('\n');
}

function filesWithErrors(facts: Facts): string[] {
  const errors = faultsOf(facts).filter(
    (each) =>
      (LACKS_A_MODULE.test(each.rule) || each.rule === 'removed-api') &&
      severityOf(each, facts.settings) === 'error',
  );
  return unique(errors.flatMap(({ evidence }) => evidence[0]?.file ?? []));
}
