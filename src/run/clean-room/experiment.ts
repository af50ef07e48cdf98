/** Settles what the source leaves open: hides a module, or stands in for an absent one, and runs again. */
import { append, unique } from '../../model/collections';
import { MAIN_MODULE, type Proof, type Question } from '../../model/trace';
import { inParallel } from '../../system/parallel';
import type { Reruns } from '../trace/reruns';

const MOST_TESTS = 3;

export async function runExperiments(questions: readonly Question[], reruns: Reruns): Promise<Proof[]> {
  const { jobs } = reruns.testEnvironment;
  await hideTogether(
    questions.filter(({ method }) => method === 'hidden'),
    reruns,
  );
  const proofs = new Map<Question, Proof | null>();
  await inParallel(
    questions,
    jobs,
    async (question) => void proofs.set(question, await settle(question, reruns)),
  );
  // A test that is unsafe in parallel would prove anything, so a need must show again when nothing else runs.
  for (const question of jobs > 1 && questions.length > 1 ? questions : []) {
    if (proofs.get(question)?.needed) proofs.set(question, await settle(question, reruns));
  }
  return questions.flatMap((question) => proofs.get(question) ?? []);
}

/** Most questions come to nothing, and share their witnesses. One run without them all then spares one for each. */
async function hideTogether(questions: readonly Question[], reruns: Reruns): Promise<void> {
  const byWitness = new Map<string, Question[]>();
  for (const question of questions) {
    for (const witness of witnessesOf(question, reruns))
      if (!reruns.hasPassedWithout(witness, question.module)) append(byWitness, witness, question);
  }
  const shared = [...byWitness].filter(([, asked]) => asked.length > 1);
  await inParallel(shared, reruns.testEnvironment.jobs, async ([witness, asked]) => {
    await reruns.run(witness, {
      hidden: unique(asked.flatMap(({ module, dependents }) => [module, ...dependents])),
    });
  });
}

async function settle(question: Question, reruns: Reruns): Promise<Proof | null> {
  const { module, method } = question;
  const witnesses = witnessesOf(question, reruns);
  let isSettled = true;
  for (const witness of witnesses) {
    const isNeeded = await decides(witness, question, reruns);
    if (isNeeded) return { module, method, needed: witness === MAIN_MODULE ? 'runtime' : 'test', witness };
    if (isNeeded === null) isSettled = false;
  }
  const witness = witnesses.find((each) => each !== MAIN_MODULE);
  return isSettled && method === 'hidden' && witness ? { module, method, needed: null, witness } : null;
}

function witnessesOf({ tests, whileMainLoads }: Question, reruns: Reruns): string[] {
  const quickest = tests.toSorted((a, b) => reruns.costOf(a) - reruns.costOf(b));
  return [
    ...(reruns.testEnvironment.mainModule && whileMainLoads ? [MAIN_MODULE] : []),
    ...quickest.slice(0, MOST_TESTS),
  ];
}

/** Whether the module alone makes the difference between failing and passing; null where that stays open. */
async function decides(witness: string, question: Question, reruns: Reruns): Promise<boolean | null> {
  const { module, method, dependents, hangsOnSkip } = question;
  if (reruns.hasPassedWithout(witness, module)) return false;
  const hidden = [module, ...dependents];
  const altered = await reruns.run(witness, method === 'supplied' ? { supplied: module } : { hidden });
  if (!altered) return null;
  if (method === 'supplied') return !altered.fault && (await reruns.run(witness))?.outcome === 'failed';
  return altered.fault ? reruns.confirms(witness, hidden, hangsOnSkip ? [] : dependents) : false;
}
