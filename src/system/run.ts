/** Runs the repository's code: with no input, a time limit, and its output kept away from ours. */
import { spawn, type ChildProcess, type StdioOptions } from 'node:child_process';
import { closeSync, fstatSync, openSync, readSync, rmSync } from 'node:fs';
import { AuditError } from '../model/audit-error';
import { LIMITS } from '../model/limits';
import { interceptSignals } from './cleanup';
import { hasSurvivors, killTree, OWNER_VARIABLE, signalTree } from './process-tree';
import type { Scratch } from './scratch';

export interface Command {
  /** A program and its arguments, or one line for the shell. */
  argv: string[] | string;
  cwd: string;
  env: Record<string, string>;
  /** Its output may be shown to a person, who wants all of it. */
  isShown?: boolean;
}

export interface Exit {
  /** Null where a signal ended it, or it did not start. */
  status: number | null;
  stopped: 'time' | 'output' | 'interrupt' | null;
  /** The start and the end of what it printed, standard error last. */
  output: string;
}

const POLL_MS = 200;
const CHUNK_BYTES = 256 * 1024;

/**
 * Output goes to files, not pipes: a daemon that inherits a pipe would keep it open, and Node's pipes are
 * sockets, which a test cannot reopen as /dev/stderr.
 */
export async function run(
  scratch: Scratch,
  command: Command,
  seconds: number,
  onLine?: (line: string) => void,
): Promise<Exit> {
  const paths = [scratch.name('out'), scratch.name('err')];
  const [stdout = -1, stderr = -1] = paths.map((path) => openSync(path, 'a+'));
  const child = start(scratch, command, ['ignore', stdout, stderr], true);
  const deadline = Date.now() + seconds * 1000;
  let stopped: Exit['stopped'] = null;
  const watch = setInterval(() => {
    if (Date.now() >= deadline) stopped = 'time';
    else if (fstatSync(stdout).size + fstatSync(stderr).size > LIMITS.testOutputBytes) stopped = 'output';
    if (stopped && child.pid) killTree(child.pid);
  }, POLL_MS);
  try {
    const { status, fault } = await ended(scratch, child);
    if (!stopped) scratch.demandRoom();
    if (onLine && !stopped) eachLine(stdout, onLine);
    const most = command.isShown ? LIMITS.shownOutputBytes : LIMITS.keptOutputBytes;
    return { status, stopped, output: fault ?? excerpt(stdout, most) + excerpt(stderr, most) };
  } finally {
    clearInterval(watch);
    closeSync(stdout);
    closeSync(stderr);
    if (process.platform !== 'win32') for (const path of paths) rmSync(path, { force: true });
  }
}

/** Runs a command for a person: with our input, its output on our standard error, until it ends or is interrupted. */
export async function runAttached(scratch: Scratch, command: Command): Promise<Exit> {
  // On a terminal it must stay in the foreground group, where it gets Ctrl-C by itself.
  const isOnTerminal = process.stdin.isTTY === true;
  const child = start(scratch, command, [0, 2, 2], !isOnTerminal);
  let stopped: Exit['stopped'] = null;
  const forward = (signal: NodeJS.Signals) => {
    if (child.pid && (stopped || !isOnTerminal || signal !== 'SIGINT'))
      signalTree(child.pid, stopped ? 'SIGKILL' : signal);
    stopped = 'interrupt';
  };
  const { status, fault } = await interceptSignals(forward, ended(scratch, child));
  if (fault)
    throw new AuditError(`The command did not start: ${fault}.`, 'Check its name, and that it is on PATH.');
  return { status, stopped, output: '' };
}

function start(
  scratch: Scratch,
  { argv, cwd, env }: Command,
  stdio: StdioOptions,
  ownGroup: boolean,
): ChildProcess {
  const [program = '', ...args] = typeof argv === 'string' ? [argv] : argv;
  const child = spawn(program, args, {
    cwd,
    env: { ...env, PWD: cwd, [OWNER_VARIABLE]: scratch.path },
    stdio,
    shell: typeof argv === 'string',
    detached: ownGroup && process.platform !== 'win32',
    windowsHide: true,
  });
  if (child.pid && ownGroup) scratch.groups.add(child.pid);
  return child;
}

function ended(scratch: Scratch, child: ChildProcess): Promise<{ status: number | null; fault?: string }> {
  return new Promise((resolve) => {
    child.on('error', (error) =>
      resolve({ status: null, fault: `cannot run ${child.spawnfile}: ${error.message}` }),
    );
    child.on('exit', (status) => {
      // What a test leaves running may serve the next one, so it is ended with the scratch folder.
      if (child.pid && !hasSurvivors(child.pid)) scratch.groups.delete(child.pid);
      resolve({ status });
    });
  });
}

function readAt(descriptor: number, position: number, length: number): Buffer {
  const buffer = Buffer.allocUnsafe(length);
  return buffer.subarray(0, readSync(descriptor, buffer, 0, length, position));
}

function eachLine(descriptor: number, onLine: (line: string) => void): void {
  const { size } = fstatSync(descriptor);
  let rest = '';
  for (let position = 0; position < size; position += CHUNK_BYTES) {
    const lines = (rest + readAt(descriptor, position, Math.min(CHUNK_BYTES, size)).toString('latin1')).split(
      '\n',
    );
    rest = (lines.pop() ?? '').slice(0, CHUNK_BYTES);
    lines.forEach((line) => onLine(line));
  }
  if (rest) onLine(rest);
}

function excerpt(descriptor: number, most: number): string {
  const { size } = fstatSync(descriptor);
  const half = most / 2;
  if (size <= 2 * half) return readAt(descriptor, 0, size).toString();
  return `${readAt(descriptor, 0, half).toString()}\n…\n${readAt(descriptor, size - half, half).toString()}`;
}
