/** Settles what the source leaves open: hides a module, or stands in for an absent one, and runs again. */
import { append, unique } from '../model/collections';
import { LIMITS } from '../model/limits';
import type { Question, Proof } from '../model/trace';
import { inParallel } from '../system/parallel';
import type { TestResult, TestRunner } from '../trace/test-runner';
import type { Alteration } from '../trace/workspace';

export interface Lab {
  runner: TestRunner;
  /** The main module as `require` takes it. */
  mainModule: string | null;
  durations: ReadonlyMap<string, number>;
  jobs: number;
  testTimeout: number;
}

const MOST_TESTS = 3;
const LOAD_SECONDS = 20;
const MAIN_MODULE = 'the main module';

export async function runExperiments(questions: readonly Question[], lab: Lab): Promise<Proof[]> {
  const experiments = new Experiments(lab);
  await experiments.hideTogether(questions.filter(({ method }) => method === 'hidden'));
  const proofs = new Map<Question, Proof | null>();
  await inParallel(
    questions,
    lab.jobs,
    async (question) => void proofs.set(question, await experiments.settle(question)),
  );
  // A test that is unsafe in parallel would prove anything, so a need must show again when nothing else runs.
  for (const question of lab.jobs > 1 && questions.length > 1 ? questions : []) {
    if (proofs.get(question)?.needed) proofs.set(question, await experiments.settle(question));
  }
  return questions.flatMap((question) => proofs.get(question) ?? []);
}

/** A witness is a test file, or the loading of the main module. */
class Experiments {
  private readonly deadline = Date.now() + LIMITS.experimentSeconds * 1000;
  /** Each witness to the modules without which it has passed. */
  private readonly spared = new Map<string, string[]>();

  constructor(private readonly lab: Lab) {}

  /** Most questions come to nothing, and share their witnesses. One run without them all then spares one for each. */
  async hideTogether(questions: readonly Question[]): Promise<void> {
    const byWitness = new Map<string, Question[]>();
    for (const question of questions)
      for (const witness of this.witnessesOf(question)) append(byWitness, witness, question);
    const shared = [...byWitness].filter(([, asked]) => asked.length > 1);
    await inParallel(shared, this.lab.jobs, async ([witness, asked]) => {
      const modules = unique(asked.flatMap(({ module, dependents }) => [module, ...dependents]));
      const result = await this.run(witness, { modules, method: 'hidden' });
      if (result?.outcome === 'passed')
        this.spared.set(
          witness,
          asked.map(({ module }) => module),
        );
    });
  }

  async settle(question: Question): Promise<Proof | null> {
    const { module, method } = question;
    const witnesses = this.witnessesOf(question);
    let isSettled = true;
    for (const witness of witnesses) {
      const decides = await this.decides(witness, question);
      if (decides) return { module, method, needed: witness === MAIN_MODULE ? 'runtime' : 'test', witness };
      if (decides === null) isSettled = false;
    }
    const witness = witnesses.find((each) => each !== MAIN_MODULE);
    return isSettled && method === 'hidden' && witness ? { module, method, needed: null, witness } : null;
  }

  private witnessesOf({ tests, whileMainLoads }: Question): string[] {
    const quickest = tests.toSorted(
      (a, b) => Math.round(this.durationOf(a)) - Math.round(this.durationOf(b)),
    );
    return [
      ...(this.lab.mainModule && whileMainLoads ? [MAIN_MODULE] : []),
      ...quickest.slice(0, MOST_TESTS),
    ];
  }

  private durationOf(witness: string): number {
    return this.lab.durations.get(witness) ?? 0;
  }

  /** Whether the module alone makes the difference between failing and passing; null where that stays open. */
  private async decides(witness: string, question: Question): Promise<boolean | null> {
    const { module, method, dependents, hangsOnSkip } = question;
    if (this.spared.get(witness)?.includes(module)) return false;
    const alteration = { modules: [module, ...dependents], method };
    const altered = await this.run(witness, alteration);
    if (!altered || altered.outcome === 'timed-out') return null;
    if (method === 'supplied') return !altered.fault && (await this.run(witness))?.outcome === 'failed';
    if (!altered.fault) return false;
    // Neither way to hide a module is perfect: a child may escape the tracer, and a shadow fails differently the second time.
    const shadowed = await this.run(witness, { ...alteration, isShadowed: true });
    if (shadowed && !shadowed.fault) return false;
    // A failure that has another cause proves nothing.
    const others = dependents.length > 0 && !hangsOnSkip ? { modules: dependents, method } : undefined;
    const control = shadowed && (await this.run(witness, others));
    return control && !control.fault ? true : null;
  }

  /** Null where there is no time left for it. */
  private async run(witness: string, alteration?: Alteration): Promise<TestResult | null> {
    const { runner, mainModule, testTimeout } = this.lab;
    const expected = this.durationOf(witness);
    const seconds = Math.min(
      testTimeout,
      Math.max(LOAD_SECONDS, 3 * expected),
      (this.deadline - Date.now()) / 1000,
    );
    if (seconds < Math.max(expected, 0.5)) return null;
    const attempt = { seconds, alteration };
    return witness === MAIN_MODULE
      ? runner.loadModule(mainModule ?? '', attempt)
      : runner.runFile(witness, attempt);
  }
}
