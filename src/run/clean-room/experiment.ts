/** Settles what the source leaves open: hides a module, or stands in for an absent one, and runs again. */
import { append, unique } from '../../model/collections';
import { MAIN_MODULE, type Proof, type Question } from '../../model/trace';
import { inParallel } from '../../system/parallel';
import type { Lab } from '../trace/reruns';

const MOST_TESTS = 3;

export async function runExperiments(questions: readonly Question[], lab: Lab): Promise<Proof[]> {
  const { jobs } = lab.rig;
  await hideTogether(
    questions.filter(({ method }) => method === 'hidden'),
    lab,
  );
  const proofs = new Map<Question, Proof | null>();
  await inParallel(
    questions,
    jobs,
    async (question) => void proofs.set(question, await settle(question, lab)),
  );
  // A test that is unsafe in parallel would prove anything, so a need must show again when nothing else runs.
  for (const question of jobs > 1 && questions.length > 1 ? questions : []) {
    if (proofs.get(question)?.needed) proofs.set(question, await settle(question, lab));
  }
  return questions.flatMap((question) => proofs.get(question) ?? []);
}

/** Most questions come to nothing, and share their witnesses. One run without them all then spares one for each. */
async function hideTogether(questions: readonly Question[], lab: Lab): Promise<void> {
  const byWitness = new Map<string, Question[]>();
  for (const question of questions) {
    for (const witness of witnessesOf(question, lab))
      if (!lab.hasPassedWithout(witness, question.module)) append(byWitness, witness, question);
  }
  const shared = [...byWitness].filter(([, asked]) => asked.length > 1);
  await inParallel(shared, lab.rig.jobs, async ([witness, asked]) => {
    await lab.run(witness, {
      hidden: unique(asked.flatMap(({ module, dependents }) => [module, ...dependents])),
    });
  });
}

async function settle(question: Question, lab: Lab): Promise<Proof | null> {
  const { module, method } = question;
  const witnesses = witnessesOf(question, lab);
  let isSettled = true;
  for (const witness of witnesses) {
    const isNeeded = await decides(witness, question, lab);
    if (isNeeded) return { module, method, needed: witness === MAIN_MODULE ? 'runtime' : 'test', witness };
    if (isNeeded === null) isSettled = false;
  }
  const witness = witnesses.find((each) => each !== MAIN_MODULE);
  return isSettled && method === 'hidden' && witness ? { module, method, needed: null, witness } : null;
}

function witnessesOf({ tests, whileMainLoads }: Question, lab: Lab): string[] {
  const quickest = tests.toSorted((a, b) => lab.costOf(a) - lab.costOf(b));
  return [...(lab.rig.mainModule && whileMainLoads ? [MAIN_MODULE] : []), ...quickest.slice(0, MOST_TESTS)];
}

/** Whether the module alone makes the difference between failing and passing; null where that stays open. */
async function decides(witness: string, question: Question, lab: Lab): Promise<boolean | null> {
  const { module, method, dependents, hangsOnSkip } = question;
  if (lab.hasPassedWithout(witness, module)) return false;
  const hidden = [module, ...dependents];
  const altered = await lab.run(witness, method === 'supplied' ? { supplied: module } : { hidden });
  if (!altered) return null;
  if (method === 'supplied') return !altered.fault && (await lab.run(witness))?.outcome === 'failed';
  return altered.fault ? lab.confirms(witness, hidden, hangsOnSkip ? [] : dependents) : false;
}
