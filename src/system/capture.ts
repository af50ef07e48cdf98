/** Runs the audit's own helpers, such as git and the probe of perl. */
import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { leadsInto } from './checkout';
import { isFile } from './files';

export interface Captured {
  status: number;
  stdout: string;
  stderr: string;
}

/** The first program of this name on PATH that owes nothing to the `untrusted` folders. */
export function findProgram(name: string, untrusted: readonly string[]): string | null {
  const endings = process.platform === 'win32' ? ['.exe', '.com', ''] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter((each) => !leadsInto(untrusted, each));
  const candidates = (/[\\/]/.test(name) ? ['.'] : folders).flatMap((folder) =>
    endings.map((ending) => resolve(folder, name + ending)),
  );
  return candidates.find((path) => isRunnable(path) && !leadsInto(untrusted, path)) ?? null;
}

function isRunnable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return isFile(path);
  } catch {
    return false;
  }
}

/** For a program that we trust to end. One that cannot be started has the reason on its standard error. */
export function capture(
  program: string,
  args: string[],
  options: { cwd: string; env: Record<string, string> },
): Promise<Captured> {
  return new Promise((done) => {
    const child = execFile(
      program,
      args,
      { ...options, maxBuffer: Infinity, windowsHide: true },
      (error, stdout, stderr) => {
        const status = !error ? 0 : typeof error.code === 'number' ? error.code : -1;
        done({ status, stdout, stderr: stderr || (status < 0 ? (error?.message ?? '') : '') });
      },
    );
    child.stdin?.end();
  });
}
