/** Proves that what is declared is enough: reruns tests with nothing else to be had, and finds what they miss. */
import { unique } from '../../model/collections';
import { lastName, moduleFile, squashed } from '../../model/module-name';
import { MAIN_MODULE, wentWell, type Proof, type Recording, type RoomTrial } from '../../model/trace';
import { listOf } from '../../model/wording';
import type { Analysis } from '../../judge/needs/needs';
import { inParallel } from '../../system/parallel';
import type { Recorder } from '../trace/recorder';
import type { TestResult } from '../trace/test-runner';
import { blame } from './blame';
import type { Reruns } from '../trace/reruns';
import { pickTests } from './pick-tests';
import { lackingPrerequisites, roomFor, usersTests, type Room } from './room';

const MOST_STAND_INS = 8;

export async function tryCleanRoom(
  analysis: Analysis,
  recording: Recording,
  recorder: Recorder,
  reruns: Reruns,
): Promise<{ proofs: Proof[]; room: RoomTrial | null }> {
  const tests = usersTests(analysis, recording);
  if (tests.length === 0) return { proofs: [], room: null };
  const lacking = lackingPrerequisites(analysis);
  if (lacking.length > 0) {
    const unproved = [`it is not known what ${listOf(lacking)} would bring`];
    return { proofs: [], room: { hidden: 0, tests: 0, isEnough: false, unproved } };
  }

  const trial = new Trial(analysis, recorder, reruns);
  const room = roomFor('test', analysis, recording);
  const passing = tests.filter(({ outcome }) => outcome === 'passed').map(({ name }) => name);
  const outside = room.hiddenBeside([]);
  const loadedIn = outside.length > 0 ? recorder.modulesOf(passing) : new Map<string, Set<string>>();
  const hidden = outside.filter((module) => [...loadedIn.values()].some((modules) => modules.has(module)));
  const picked = pickTests(loadedIn, hidden, reruns);
  await trial.hide(picked, room);
  if (reruns.testEnvironment.mainModule)
    await trial.loadMainModule(roomFor('runtime', analysis, recording), recording);
  for (const test of tests.filter((run) => run.outcome === 'failed')) await trial.supply(test.name, room);

  const unproved = [
    room.unrecorded.length > 0 && `no record says what ${listOf(room.unrecorded)} requires`,
    trial.open.size > 0 &&
      `${listOf([...trial.open])} ${reruns.secondsLeft < 1 ? 'ran out of time' : 'gave no clear answer'}`,
    !tests.every(wentWell) && 'not every test passes',
  ].flatMap((reason) => reason || []);
  const isEnough =
    trial.proofs.length + room.alreadyReported.length + unproved.length === 0 && passing.length > 0;
  return { proofs: trial.proofs, room: { hidden: hidden.length, tests: picked.length, isEnough, unproved } };
}

class Trial {
  readonly proofs: Proof[] = [];
  /** The witnesses that were not settled. */
  readonly open = new Set<string>();
  /** The suspects that some witness could not do without. */
  private readonly allowed: string[] = [];
  private readonly supplied = new Set<string>();

  constructor(
    private readonly analysis: Analysis,
    private readonly recorder: Recorder,
    private readonly reruns: Reruns,
  ) {}

  async hide(witnesses: readonly string[], room: Room): Promise<void> {
    const passed = new Set<string>();
    await inParallel(witnesses, this.reruns.testEnvironment.jobs, async (witness) => {
      if ((await this.reruns.run(witness, { hidden: room.hiddenBeside([]) }))?.fault === null)
        passed.add(witness);
    });
    // One at a time from here, since a test that is unsafe in parallel would prove anything.
    for (const witness of witnesses.filter((each) => !passed.has(each)))
      await this.narrow(witness, room, this.allowed);
  }

  /** The tests have more than a user who only runs the code. What is declared for them alone may hide a need. */
  async loadMainModule(room: Room, { loads }: Recording): Promise<void> {
    const proved = this.proofs.flatMap(({ module, cause }) =>
      cause?.place.file.endsWith('.t') ? [] : module,
    );
    const hidden = new Set(room.hiddenBeside(proved));
    const isAsked = loads.some(({ module, by }) => hidden.has(module ?? '') && by !== null && room.holds(by));
    if (isAsked) await this.narrow(MAIN_MODULE, room, proved);
  }

  /** Lets in one suspect after another, until the witness passes. */
  private async narrow(witness: string, room: Room, allowed: string[]): Promise<void> {
    const runWith = (more: readonly string[]) =>
      this.reruns.run(witness, { hidden: room.hiddenBeside([...allowed, ...more]) });
    for (;;) {
      const failure = await runWith([]);
      if (failure?.fault === null) return;
      const hidden = room.hiddenBeside(allowed);
      const candidates = room.suspects.filter((module) => hidden.includes(module));
      const needed = failure && (await lastNeeded(candidates, runWith));
      if (!needed) return void this.open.add(witness);

      const { module, others, result } = needed;
      const [without, control] = [others, [...others, module]].map((more) =>
        room.hiddenBeside([...allowed, ...more]),
      );
      const isReal = await this.reruns.confirms(witness, without ?? [], control ?? []);
      const isBrought = (each: string) => !!without?.includes(each) && !control?.includes(each);
      const blamed = isReal ? blame(result ?? failure, isBrought, this.recorder, this.analysis) : null;
      if (blamed)
        this.proofs.push({
          ...blamed,
          method: 'hidden',
          witness,
          needed: witness === MAIN_MODULE ? 'runtime' : 'test',
        });
      else if (isReal !== false) this.open.add(witness);
      allowed.push(module);
    }
  }

  /** For a test that died after a dependency had looked in vain for a module. */
  async supply(test: string, room: Room): Promise<void> {
    const { installed, sites } = this.analysis;
    const { output, missed } = this.recorder.failureOf(test);
    const isOwnSureLoad = (module: string) =>
      sites.some((site) => site.module === module && site.loadStrength.strength === 'certain');
    const isTold = (module: string) =>
      output.includes(moduleFile(module)) ||
      output.includes(module) ||
      squashed(output).includes(`"${squashed(lastName(module))}"`);
    const candidates = missed
      .filter(({ module, by }) => (installed.isRecorded(by) || installed.isInCore(by)) && isTold(module))
      .map(({ module }) => module)
      .filter((module) => !installed.find(module) && !room.holds(module) && !isOwnSureLoad(module));
    // A framework tries the full name first, and last the short one that the code wrote.
    const [module] = unique(candidates).sort((a, b) => b.split('::').length - a.split('::').length);
    if (!module || this.supplied.has(module) || this.supplied.add(module).size > MOST_STAND_INS) return;

    const [before, after] = [await this.reruns.run(test), await this.reruns.run(test, { supplied: module })];
    const getsFurther =
      before?.fault && after && after.fault !== before.fault && after.passes >= before.passes;
    const blamed = getsFurther && blame(after, (each) => each === module, this.recorder, this.analysis);
    if (blamed) this.proofs.push({ ...blamed, method: 'supplied', witness: test, needed: 'test' });
  }
}

/**
 * Halves the list down to the shortest start of it with which the witness passes. Its last module is needed, and
 * `result` is the failure with all the `others`. Null where the witness fails even with everything.
 */
async function lastNeeded(
  candidates: readonly string[],
  runWith: (modules: readonly string[]) => Promise<TestResult | null>,
): Promise<{ module: string; others: string[]; result: TestResult | null } | null> {
  if (candidates.length === 0 || (await runWith(candidates))?.fault !== null) return null;
  let [fails, passes] = [0, candidates.length];
  let result: TestResult | null = null;
  while (passes - fails > 1) {
    const middle = (fails + passes) >> 1;
    const tried = await runWith(candidates.slice(0, middle));
    if (!tried) return null;
    if (tried.fault) [fails, result] = [middle, tried];
    else passes = middle;
  }
  return { module: candidates[fails] ?? '', others: candidates.slice(0, fails), result };
}
