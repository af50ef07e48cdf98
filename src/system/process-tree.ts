/** Ends the processes that the audit started, and what they left behind. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';

/** Every child carries this variable, set to its scratch folder. */
export const OWNER_VARIABLE = 'PREREQ_AUDIT_SCRATCH';

/** False if nothing was there to receive it. */
function send(pid: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, signal);
  } catch {
    return false;
  }
}

export function killTree(leader: number): void {
  if (process.platform === 'win32')
    spawnSync('taskkill', ['/pid', String(leader), '/t', '/f'], { stdio: 'ignore' });
  else send(-leader, 'SIGKILL');
}

export function signalTree(leader: number, signal: NodeJS.Signals): void {
  if (process.platform === 'win32') killTree(leader);
  else if (!send(-leader, signal)) send(leader, signal);
}

export function hasSurvivors(leader: number): boolean {
  return process.platform !== 'win32' && send(-leader, 0);
}

/** A daemon leaves its process group, but keeps the variable, or an open file in the scratch folder. */
export function killDaemons(scratch: string): void {
  for (const pid of process.platform === 'linux' ? markedInProc(scratch) : markedInPs(scratch)) {
    if (pid !== process.pid) send(pid, 'SIGKILL');
  }
}

function markedInProc(scratch: string): number[] {
  const attempt = (read: () => string) => {
    try {
      return read();
    } catch {
      return '';
    }
  };
  const pids = attempt(() => readdirSync('/proc').join(' ')).match(/\b\d+\b/g) ?? [];
  const isMarked = (pid: string) =>
    attempt(() => readFileSync(`/proc/${pid}/environ`, 'utf8')).includes(`${OWNER_VARIABLE}=${scratch}\0`) ||
    // Setting $0 overwrites the environment that /proc shows.
    [1, 2].some((descriptor) =>
      attempt(() => readlinkSync(`/proc/${pid}/fd/${descriptor}`)).startsWith(`${scratch}/`),
    );
  return pids.filter(isMarked).map(Number);
}

function markedInPs(scratch: string): number[] {
  if (process.platform !== 'darwin') return [];
  const { stdout } = spawnSync('/bin/ps', ['-Eww', '-xo', 'pid=,command='], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  const lines = (stdout ?? '').split('\n').filter((line) => line.includes(`${OWNER_VARIABLE}=${scratch}`));
  return lines.map((line) => parseInt(line, 10));
}
