/** Runs the audit's own helpers, such as git and the probe of perl. */
import { accessSync, constants } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { exec } from '@actions/exec';
import { messageOf } from '../model/audit-error';
import { leadsInto } from './checkout';
import { isFile } from './files';

export interface Captured {
  status: number;
  stdout: Buffer;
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

/**
 * For a program that we trust to end, given by its absolute path. One that cannot be started has the reason on its
 * standard error.
 */
export async function capture(
  program: string,
  args: string[],
  { cwd, env, input }: { cwd: string; env: Record<string, string>; input?: string },
): Promise<Captured> {
  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
  // The library splits its first argument at blanks, unless it is quoted.
  const status = await exec(`"${program.replaceAll('"', '\\"')}"`, args, {
    cwd,
    env,
    // The library does not survive writing to a program that has ended, even if there is nothing to write.
    input: input ? Buffer.from(input) : undefined,
    silent: true,
    ignoreReturnCode: true,
    listeners: { stdout: (data) => stdout.push(data), stderr: (data) => stderr.push(data) },
  }).catch((error: unknown) => void stderr.push(Buffer.from(messageOf(error))));
  return { status: status ?? -1, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() };
}
